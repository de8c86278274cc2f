use 5.026;
use warnings;

use lib 't/lib';
use Test::More;
use TestKit         qw(has_module needs real_versions);
use Version::Native qw(vcmp vnext);

needs( has_module('Version::Next'), 'Version::Next (libversion-next-perl)' );
require Version::Next;

my ( $compared, @different ) = (0);
for my $version ( real_versions() ) {
    my $theirs = eval { Version::Next::next_version($version) } // next;
    my $ours   = eval { vnext($version) }                       // next;
    $compared++;
    next if $ours eq $theirs;

    # The peer drops leading zeros, so there the values alone have to agree.
    push @different, "$version: $ours against $theirs"
      if $version !~ /(?:\A|[.].*[.]|[.](?=.*[.]))0[0-9]/x || vcmp( $ours, $theirs );
}
is_deeply \@different, [], 'the same next version as Version::Next';
cmp_ok $compared, '>', 2700, 'over the real strings';

done_testing;
