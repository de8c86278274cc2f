use 5.026;
use warnings;

use lib 't/lib';
use Test::More;
use Version::Native::Backend 'Changes::Version';

sub made { my (@arguments) = @_; return Changes::Version->new(@arguments) }

# The start, a method with its arguments, and the result.
my @STEPS = (
    [ 'v1.2.3_4',         [qw(inc alpha)],   'v1.2.3_5' ],
    [ 'v1.2.3_4',         [qw(inc patch)],   'v1.2.4' ],
    [ 'v1.2.4',           ['inc_minor'],     'v1.3.0' ],
    [ 'v1.3.0',           ['inc_major'],     'v2.0.0' ],
    [ 'v2.0.0',           [qw(inc_patch 3)], 'v2.0.3' ],
    [ 'v1.2.3_4',         ['inc_beta'],      'v1.2.3_4' ],
    [ 'v1.2.3_4',         [qw(dec alpha)],   'v1.2.3_3' ],
    [ 'v1.2.3_3',         [qw(dec patch 2)], 'v1.2.1' ],
    [ 'v1.2.3_0',         ['dec_alpha'],     'v1.2.3' ],
    [ 'v1.2.3.4.5.6.7_8', [qw(dec 5)],       'v1.2.3.4.4.0.0' ],
    [ 'v1.2.3.4.5.6.7_8', [qw(dec 10)],      'v1.2.3.4.5.6.7.0.0.0' ],
    [ 'v1.2.3.4.5',       [qw(inc 2)],       'v1.3.0.0.0' ],
    [ 'v1.2',             [qw(inc 5)],       'v1.2.0.0.1' ],
    [ 'v1.0.0',           ['dec_minor'],     'v0.9.0' ],
    [ 'v1.0.0',           ['dec_patch'],     'v0.9.9' ],
    [ 'v0.0.0',           ['dec_minor'],     'v0.0.0' ],
    [ 'v0.5.5',           ['dec_major'],     'v0.0.0' ],
    [ '1.2.9',            ['inc_patch'],     '1.2.10' ],
    [ '1.02',             ['inc_minor'],     '1.03' ],
    [ '0.99',             ['inc_minor'],     '1.00' ],
    [ '1.00',             ['dec_minor'],     '0.99' ],
    [ '1.02',             ['inc_major'],     '2.00' ],
    [ '1.02',             ['inc_patch'],     '1.020001' ],
    [ '0.12_01',          ['inc_alpha'],     '0.12_02' ],
    [ '0.12_99',          ['inc_alpha'],     '0.13_00' ],
    [ '1.002003_9',       ['inc_alpha'],     '1.002004_0' ],
    [ '1.002999_9',       ['inc_alpha'],     '1.003000_0' ],
    [ '1.2_3',            ['inc_patch'],     '1.230001' ],
    [ 'v1.02.03',         ['inc_beta'],      'v1.02.03' ],
    [ '1.002999',         ['inc_patch'],     '1.003000' ],
    [ '5.006_001',        ['inc_patch'],     '5.006_002' ],
);
for my $row (@STEPS) {
    my ( $start, $call, $expected ) = @{$row};
    my ( $method, @arguments ) = @{$call};
    is made($start)->$method(@arguments)->as_string, $expected, "$start, @{$call}";
}

my $packed = made('0.99');
$packed->patch(1);
is "$packed", '0.990001', 'setting the patch of a plain decimal packs it first';

my $brief = made( 'v1.9.0', pattern => '%R.%M' );
is_deeply [ "$brief", $brief <=> 'v1.9.0', $brief + 1 <=> $brief, $brief->satisfy('v1.9.0') ], [ '1.9', 0, 1, 1 ],
  'a pattern plays no part in the order';
is_deeply [ map { $brief->$_( raw => 1 ) } qw(normal numify) ], [qw(v1.9.0 1.009000)], 'nor in a conversion';
is_deeply [ map { ref $brief->$_( raw => 1 ), ref $brief->$_( raw => 0 ) } qw(normal numify) ],
  [ ( q{}, 'Changes::Version' ) x 2 ], 'which `raw` makes a string';

# For each way to apply an operator: its results on the major, minor, patch and alpha.
my %RESULTS = (
    'v1.2.3_4' => {
        '+ 1' => 'v2.0.0 v1.3.0 v1.2.4 v1.2.3_5',
        '+ 2' => 'v3.0.0 v1.4.0 v1.2.5 v1.2.3_6',
        '- 1' => 'v0.0.0 v1.1.0 v1.2.2 v1.2.3_3',
        '* 2' => 'v2.0.0 v1.4.0 v1.2.6 v1.2.3_8',
        '/ 2' => 'v0.0.0 v1.1.0 v1.2.1 v1.2.3_2',
    },
    'v3.2.1_6'   => { '/ 2' => 'v1.0.0 v3.1.0 v3.2.0 v3.2.1_3', '* 1.5' => 'v4.0.0 v3.3.0 v3.2.1 v3.2.1_9' },
    '3.002001_6' => { '/ 2' => '1.000000 3.001000 3.002000 3.002001_3' },
    '1.002003_4' => {
        '+ 1' => '2.000000 1.003000 1.002004 1.002003_5',
        '- 1' => '0.000000 1.001000 1.002002 1.002003_3',
        '* 2' => '2.000000 1.004000 1.002006 1.002003_8',
        '/ 2' => '0.000000 1.001000 1.002001 1.002003_2',
    },
);

## no critic (ProhibitStringyEval)
sub on_each_fragment {
    my ( $start, $code ) = @_;
    my $apply = eval "sub { my \$v = shift; $code }" or BAIL_OUT($@);
    my @given = map { made( $start, default_frag => $_ ) } qw(major minor patch alpha);
    my $got   = join q{ }, map { $apply->($_) } @given;
    return "@given" eq "$start $start $start $start" ? $got : 'the operand was changed';
}

for my $start ( sort keys %RESULTS ) {
    for my $operation ( sort keys %{ $RESULTS{$start} } ) {
        my ( $symbol, $operand ) = split q{ }, $operation;
        my @forms =
          ( "\$v $operation", "\$v $symbol= $operand; \$v", $operation =~ /\A[+-] 1/ ? "\$v$symbol$symbol; \$v" : () );
        is on_each_fragment( $start, $_ ), $RESULTS{$start}{$operation}, "$start: $_" for @forms;
    }
}

my %SWAPPED = (
    '1 +' => '2 3 4 5',
    '3 +' => '4 5 6 7',
    '1 -' => '0 -1 -2 -3',
    '2 *' => '2 4 6 8',
    '2 /' => join q{ },
    2, 1, 2 / 3, 0.5
);
is on_each_fragment( 'v1.2.3_4', "$_ \$v" ), $SWAPPED{$_}, "$_ a version" for sort keys %SWAPPED;

my $version = made('v1.2.3_4');
my @history;
$version->$_
  for sub { shift->type('decimal') }, sub { shift->padded(0) }, sub { shift->pretty(1) },
  sub { shift->type('dotted') };
push @history, ++$version . q{};
$version += 2;
push @history, "$version";
$version->default_frag('major');
push @history, $version++ . q{}, "$version";
is "@history", 'v1.3.0 v1.5.0 v1.5.0 v2.0.0', 'a sequence of operators';
ok !$version->inc_patch->is_alpha, 'which dropped the alpha';

is_deeply [ made('1.10') <=> '1.9', '1.2.5' cmp made('v1.2.3_4'), made('5.006_001') <=> v5.6.1 ], [ -1, -1, 0 ],
  q{version.pm's ordering};
is made( 'v1.2.3.4', type => 'decimal', pretty => 1 ) <=> '1.2.3.4', 0, 'which underscores for show do not upset';
ok made('0.0.1') && !made('v0.0.0'), 'truth';

done_testing;
