use 5.026;
use warnings;

use lib 't/lib';
use Test::More;
use Version::Native::Backend 'Changes::Version';

sub made { my (@arguments) = @_; return Changes::Version->new(@arguments) }

my @FOUR = ( major => 1, minor => 2, patch => 3, alpha => 4 );

my @CONSTRUCTORS = (
    [ 'v0.1.2_3',          'v0.1.2_3' ],
    [ 'v0.1.2_4',          'v0.1.2_3', alpha => 4 ],
    [ 'v0.1.2_4',          'v0.1.2_3', { alpha => 4 } ],
    [ 'v1.2.3_4',          @FOUR ],
    [ 'v1.2.3_4',          { @FOUR, qv => 1, debug => 2 } ],
    [ '1.2.3_4',           @FOUR, qv    => 0,  type  => 'dotted' ],
    [ 'v1.2.3.4.5.6.7_12', @FOUR, alpha => 12, extra => [qw(4 5 6 7)] ],
    [ '1.020300',          major => 1, minor => 20, patch => 300, type => 'decimal' ],
    [ '1.020_300',         major => 1, minor => 20, patch => 300, type => 'decimal', pretty => 1 ],
    [ '1.002030',          major => 1, minor => 2,  patch => 30,  type => 'decimal', padded => 1 ],
    [ '1.200',             major => 1, minor => 2,  type  => 'decimal' ],
    [ '1-2',               @FOUR, pattern => [qw(R - M)] ],
    [ '1.02',              original => '1.02' ],
    [ 'v1.2.3',            1.2.3 ],
    ['v0.0.0'],
);
is made( @{$_}[ 1 .. $#{$_} ] )->as_string, $_->[0], "new gives $_->[0]" for @CONSTRUCTORS;
is( Changes::Version->parse($_)->stringify, $_, "$_ keeps its spelling" )
  for qw(v1.2 1.2345.6 v1.23_4 1.2345 1.2345_01 1.02.30 .5 1.);

# The text, and its type, major, minor, patch, alpha and qv.
my @READINGS = (
    [ 'v1.2.3_4',   dotted  => 1, 2,    3,     4,     1 ],
    [ '1.02.3',     dotted  => 1, 2,    3,     undef, 0 ],
    [ '1.002003',   decimal => 1, 2,    3,     undef, 0 ],
    [ '5.006_001',  decimal => 5, 6,    1,     undef, 0 ],
    [ '3.002001_6', decimal => 3, 2,    1,     6,     0 ],
    [ '1.2345_01',  decimal => 1, 2345, undef, 1,     0 ],
    [ '1.02',       decimal => 1, '02', undef, undef, 0 ],
);
for my $row (@READINGS) {
    my ( $text, @expected ) = @{$row};
    is_deeply [ map { made($text)->$_ } qw(type major minor patch alpha qv) ], \@expected, "how $text is read";
}

# Each row goes on from the one before, unless it starts with a new version.
my @SETTINGS = (
    [ 'v1.2.3_4',  alpha   => 7,         'v1.2.3_7' ],
    [ 'v1.2.3_4',  major   => 3,         'v3.2.3_4' ],
    [ 'v1.2.3_4',  minor   => 3,         'v1.3.3_4' ],
    [ 'v1.2.3_4',  patch   => 7,         'v1.2.7_4' ],
    [ 'v1.2.3_4',  patch   => 5,         'v1.2.5_4' ],
    [ 'v1.2.3_4',  qv      => 0,         '1.2.3_4' ],
    [ 'v1.2.3_4',  type    => 'decimal', '1.002003_4' ],
    [ undef,       pretty  => 1,         '1.002003_4' ],
    [ undef,       alpha   => undef,     '1.002_003' ],
    [ undef,       patch   => 0,         '1.002_000' ],
    [ undef,       padded  => 0,         '1.002' ],
    [ undef,       patch   => undef,     '1.2' ],
    [ undef,       padded  => 1,         '1.200' ],
    [ '1.020300',  padded  => 0,         '1.0203' ],
    [ '1.020_300', pretty  => 0,         '1.020300' ],
    [ '0.12_99',   padded  => 1,         '0.12_99' ],
    [ undef,       inc     => 'alpha',   '0.13_00' ],
    [ '1.002030',  padded  => 0,         '1.00203' ],
    [ '1.02',      type    => 'dotted',  'v1.20.0' ],
    [ 'v1.2',      type    => 'decimal', '1.002000' ],
    [ '1.02',      minor   => 3,         '1.03' ],
    [ '1.02',      alpha   => '07',      '1.02_07' ],
    [ 'v1.2',      extra   => [9],       'v1.2.0.9' ],
    [ 'v1.2',      reset   => 1,         'v1.2.0' ],
    [ 'v1.2',      pattern => '%R%n',    '1.002000' ],
    [ undef,       pattern => undef,     'v1.2' ],
);
my $version;
for my $row (@SETTINGS) {
    my ( $start, $method, $value, $expected ) = @{$row};
    $version = made($start) if $start;
    $version->$method($value);
    is "$version", $expected, "$method gives $expected";
}

$version = made('v1.2.3.4.5.6.7_8');
my %DEFAULTS = (
    beta         => undef,
    compat       => 0,
    debug        => 0,
    default_frag => 'minor',
    extra        => [ 4 .. 7 ],
    is_alpha     => 1,
    is_qv        => 1,
    original     => 'v1.2.3.4.5.6.7_8',
    padded       => 1,
    pattern      => undef,
    pretty       => 0,
    rc           => undef,
    target       => 'perl',
);
is_deeply {
    map { $_ => $version->$_ } keys %DEFAULTS
}, \%DEFAULTS, 'the other getters';
is_deeply [ $version->beta(2), $version->rc('rc1'), $version->compat(1), $version->debug(3) ], [qw(2 rc1 1 3)],
  'the stored settings';

my $copy = $version->clone;
push @{ $copy->extra }, 9;
$copy->{major} = 5;
is "$copy $version", 'v5.2.3.4.5.6.7.9_8 v1.2.3.4.5.6.7_8', 'a clone is separate, and an edit to its hash shows';
$copy = made('1.02');
$copy->{minor} = 7;
is "$copy", '1.07', 'even over the original text';

@Subclass::ISA = 'Changes::Version';
is_deeply [ map { ref, "$_" } Subclass->new(@FOUR)->numify, Subclass->new('1.002003_4')->normal ],
  [qw(Subclass 1.002003_4 Subclass v1.2.3_4)], 'numify and normal';
is sprintf( '%.7f', made(@FOUR) ), '1.0020034', 'as a number';

my $spelled = Changes::Version->new('v1.02.03');
$spelled->compat(1);
is "$spelled", 'v1.02.03', 'compat does not retire the original text';

require JSON::PP;
my $json = JSON::PP->new->encode( [ map { Changes::Version->new($_)->minor } qw(1.20 1.2 v1.20.0) ] );
is $json, '["20",2,20]', 'a fraction of several digits is a string, and any other minor a number';

done_testing;
