# The suite of version.pm: the one that came with this perl, and that of a checkout.

use 5.026;
use warnings;

use lib 't/lib';
use Test::More;
use Upstream qw($PERL_SOURCE copy_of originals suite_passes);

for my $original ( originals( 'version.pm', "$PERL_SOURCE/cpan/version" ) ) {
    suite_passes(
        name     => $original =~ m{/cpan/version\z} ? "version.pm of $PERL_SOURCE" : 'version.pm',
        folder   => copy_of($original),
        files    => 't/[0-9]*.t',
        fewest   => 1000,
        left_out =>
          { 't/00impl-pp.t' => 'It tests version::vpp, the pure-Perl twin, which the backend does not replace.' },
        expected_failures => {
            't/03require.t' => {
                'Make sure we have the correct class' =>
                  q{It wants the number of the suite's own release, and the backend has that of the newest.}
            }
        },
    );
}

done_testing;
