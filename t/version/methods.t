use 5.026;
use warnings;

use lib 't/lib';
use Test::More;
use TestKit qw(error_of);
use Version::Native::Backend;

@Subclass::ISA = 'version';

my $version = Subclass->new('1.002003');
is_deeply [ $version->tuple ], [ 1, 2, 3 ], 'tuple';
is_deeply [ map { ref, "$_" } $version->to_dotted_decimal, Subclass->new('v1.2')->to_decimal ],
  [qw(Subclass v1.2.3 Subclass 1.002000)], 'conversions';
for my $invocant ( 'Subclass', $version ) {
    my $made = $invocant->from_tuple( 4, 5 );
    is_deeply [ ref $made, { %{$made} } ], [ 'Subclass', { original => 'v4.5', qv => 1, version => [ 4, 5 ] } ],
      'from_tuple';
}
is error_of { version->from_tuple( 1, -2 ) }, 'Value -2 in version is negative', 'a negative component';
is( version->from_tuple(3_000_000_000)->normal, 'v3000000000.0.0', 'a large one does not wrap' );

is_deeply [ $version <=> '1.2.3', 2 <=> $version, $version cmp v1.2.4, $version <=> undef ], [ 0, 1, -1, 1 ],
  'comparisons';
is_deeply [ map { "$_" } reverse sort version::vcmp map { version->new($_) } qw(1.10 1.9 1.2) ], [qw(1.9 1.2 1.10)],
  'vcmp as a sort routine';
ok $version && !version->new('v0.0.0'), 'truth';
is sprintf( '%vd', version->new('v1.22.333') ), '1.22.333',             'perl itself reads our objects';
is $^V->normal,                                 sprintf( 'v%vd', $^V ), 'and we read its';
is error_of { my $sum = $version + 1 },  'operation not supported with version object', 'arithmetic';
is error_of { version::normal('1.2') },  'ver is not of type version',                  'a non-object';
is error_of { version::vcmp($version) }, 'Usage: version::vcmp(lobj, robj, ...)',       'too few arguments';

my @strings = map { \"$_" } $version, version->new(7);
is "${ $strings[0] } ${ $strings[1] } $version$version", '1.002003 7 1.0020031.002003', 'results do not share a buffer';

$version->{version}[2] = '9';
delete $version->{original};
is "$version", '1.002009', 'an edit to the hash shows';

done_testing;
