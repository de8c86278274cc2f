use 5.026;
use warnings;

use lib 't/lib';
use Test::More;
use TestKit qw(error_of);
use Version::Native::Backend;

# The input, a method and its arguments, and the text afterwards.
my @CHANGES = (
    [ 'v1.02.03',      ['inc_version'],               'v1.03.00' ],
    [ '1.10.03',       ['inc_revision'],              '2.00.00' ],
    [ '0.99',          ['inc_version'],               '0.100' ],
    [ '5.008007_01',   ['inc_alpha'],                 '5.008007_02' ],
    [ '1.2.3_4',       [ increment => -1 ],           '1.2.4' ],
    [ '1.2.3',         [ increment => 'SubVersion' ], '1.2.4' ],
    [ 'Revision: 2.7', ['inc_revision'],              'Revision: 3.0' ],
    [ '1.002',         [ component  => 3, 9 ],        '1.002000009' ],
    [ '1.2_3',         [ alpha      => 0 ],           '1.2' ],
    [ '1.2.3',         [ components => 2 ],           '1.2' ],
    [ 'v1.02',         [ components => [ 3, 4, 5 ] ], 'v3.04.05' ],
    [ 'v1.02',         [ set        => '3.4_005' ],   'v3.04_005' ],
    [ v1.2,            [ subversion => 7 ],           'v1.2.7' ],
);
for my $row (@CHANGES) {
    my ( $input, $call, $expected ) = @{$row};
    my ( $method, @arguments ) = @{$call};
    my $version = Perl::Version->new($input);
    $version->$method(@arguments);
    is "$version", $expected, "$method gives $expected";
}

my $version = Perl::Version->new( ' Revision:', '5.08_1' );
is_deeply { %{$version} },
  {
    version => [ 5, 8 ],
    alpha   => 1,
    format  => {
        prefix => ' Revision: ',
        printf => [qw(%d .%02d)],
        extend => '.%02d',
        alpha  => '_%d',
        suffix => q{},
        fields => 1
    },
  },
  'the layout';
is_deeply [ $version->normal, $version->numify, $version->components, scalar $version->components ],
  [qw(v5.8.0_01 5.008_01 5 8 2)], 'getters';
is_deeply [ $version->subversion ], [], 'a missing component';
ok( Perl::Version->new('5.11') == '5.011' && '1.2' < Perl::Version->new('1.2_1'), 'its own ordering' );

is error_of   { Perl::Version->new('1.x') }, 'Illegal version string: 1.x',                    'bad text';
is error_of   { Perl::Version::new() },      'new must be called as a class or object method', 'no class';
is error_of   { $version->component('x') },  'Unknown component name: x',                      'a bad name';
is error_of   { $version->component },       'You must specify a component number',            'no name';
is error_of   { $version->inc_subversion },  'Component 2 is out of range 0..1',               'out of range';
is error_of   { $version->components(0) },   q{Can't set the number of components to 0},       'no components';
like error_of { $version <=> {} }, qr/\ACan't compare with HASH/, 'a bad operand';

# An edited format prints as Perl's own sprintf would print it.
for
  my $format ( qw(-TRIAL%d %5d %-5d| %+05d %.3d %6.3d %.0d %s %04s %x %X %o %b %u %i%%), '% d', "\x{2022}%d", "\xe9%d" )
{
    for my $value ( 0, 42, -42 ) {
        my $edited = Perl::Version->new('1');
        ( $edited->{format}{printf}[0], $edited->{version}[0] ) = ( $format, $value );
        next if $format eq '%04s' && $value < 0;
        is "$edited", sprintf( $format, $value ), 'an edited format';
    }
}

done_testing;
