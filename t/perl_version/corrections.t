use 5.026;
use warnings;

use lib 't/lib';
use Test::More;
use TestKit qw(error_of warnings_of);
use Version::Native::Backend;

is( Perl::Version->new('1.2_3 ')->stringify, '1.2_3 ', 'trailing space stays at the end' );
like error_of { Perl::Version->new("1.\x{663}") }, qr/\AIllegal version string/, 'digits outside ASCII';

my $TOO_LARGE = qr/\AVersion component is too large/;
like error_of { Perl::Version->new($_) }, $TOO_LARGE, "$_ is refused"
  for qw(9223372036854775808 1.2_9223372036854775808);

my $version = Perl::Version->new('9223372036854775807.1_2');
like error_of { $version->inc_revision },              $TOO_LARGE,                    'raising past the limit';
like error_of { $version->version( ~0 ) },             $TOO_LARGE,                    'setting past the limit';
like error_of { $version->components( [ 1, 1e30 ] ) }, $TOO_LARGE,                    'in a list';
like error_of { $version->components(-1) },            qr/number of components to 0/, 'a negative count';
like error_of { $version->component( -9, 1 ) },        qr/out of range/,              'an index before the start';
like error_of { $version->revision( [] ) },            qr/cannot be a reference/,     'a reference';
is "$version", '9223372036854775807.1_2', 'none of which changed it';

is_deeply warnings_of {
    my $own = Perl::Version->new('1.2_003');
    $own->set( Perl::Version->new );
    $own->inc_alpha;
    is "$own", '0_001', 'set from an empty version keeps the alpha width';

    my $empty = Perl::Version->new;
    $empty->set('1.2_003');
    is "$empty", 'v1.2.0_003', 'set on an empty version still prints';
}, [], 'quietly';

done_testing;
