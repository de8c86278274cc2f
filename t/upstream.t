# Runs the two modules' own suites, unchanged, against the backend.

use 5.026;
use warnings;

use lib 't/lib';
use Cwd qw(getcwd);
use File::Spec;
use File::Temp qw(tempdir);
use TAP::Parser;
use Test::More;
use TestKit qw(@WITH_BUILD run);

if ( !$ENV{PLVER_UPSTREAM} ) {
    plan skip_all =>
      'clone github.com/Perl/version.pm and github.com/briandfoy/perl-version into a folder, and name it in PLVER_UPSTREAM';
}

my $upstream = File::Spec->rel2abs( $ENV{PLVER_UPSTREAM} );
my $home     = getcwd;

# Under -T perl ignores PERL5OPT, so the suites get switches; their children get it.
my @switches = ( @WITH_BUILD, '-MVersion::Native::Backend' );
local $ENV{PERL5OPT} = "@switches";

for my $checkout (qw(version.pm perl-version)) {

    # The tests write files, so they run in a copy. Its lib/ is on no path.
    my $copy = tempdir( CLEANUP => 1 );
    my ( $complaint, $status ) = run( 'cp', '-R', glob("$upstream/$checkout/*"), $copy );
    BAIL_OUT($complaint) if $status;
    chdir $copy or BAIL_OUT("$copy: $!");

    # 00impl-pp.t tests version::vpp, the original's pure-Perl twin.
    my $total = 0;
    for my $test ( grep { !/00impl-pp/ } glob 't/[0-9]*.t' ) {
        my $parser = TAP::Parser->new( { source => $test, switches => \@switches, merge => 1 } );
        my @failures;
        while ( my $line = $parser->next ) {
            push @failures, $line->as_string if !$line->is_ok || $line->is_unknown;
        }
        is( $parser->has_problems ? join( "\n", 'failed', @failures ) : 'passed', 'passed', "$checkout $test" );
        diag "$checkout $test skipped: " . $parser->skip_all if $parser->skip_all;
        $total += $parser->tests_run;
    }
    cmp_ok $total, '>', 1000, "$checkout ran $total tests";
    chdir $home or BAIL_OUT("$home: $!");
}

done_testing;
