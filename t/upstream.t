# Runs the originals' own suites, unchanged, against the backend.

use 5.026;
use warnings;

use lib 't/lib';
use Cwd qw(getcwd);
use File::Spec;
use File::Temp qw(tempdir);
use TAP::Parser;
use Test::More;
use TestKit qw(@WITH_BUILD run run_perl);

if ( !$ENV{PLVER_UPSTREAM} ) {
    plan skip_all => 'clone github.com/Perl/version.pm, github.com/briandfoy/perl-version and '
      . 'github.com/Perl-Toolchain-Gang/Module-Metadata into a folder, and name it in PLVER_UPSTREAM';
}

my $upstream = File::Spec->rel2abs( $ENV{PLVER_UPSTREAM} );
my $home     = getcwd;

# The tests write files, so they run in a copy.
sub copy_of {
    my ( $checkout, $tag ) = @_;
    my $copy = tempdir( CLEANUP => 1 );
    my @command =
      $tag
      ? ( qw(git -c advice.detachedHead=false clone --quiet --branch), $tag, "$upstream/$checkout" )
      : ( 'cp', '-R', glob "$upstream/$checkout/*" );
    my ( $complaint, $status ) = run( @command, $copy );
    BAIL_OUT($complaint) if $status;
    return $copy;
}

sub passes {
    my ( $name, $test, @switches ) = @_;

    # Under -T perl ignores PERL5OPT, so the suites get switches; their children get it.
    local $ENV{PERL5OPT} = "@switches";
    my $parser = TAP::Parser->new( { source => $test, switches => \@switches, merge => 1 } );
    my @failures;
    while ( my $line = $parser->next ) {
        push @failures, $line->as_string if !$line->is_ok || $line->is_unknown;
    }
    is( $parser->has_problems ? join( "\n", 'failed', @failures ) : 'passed', 'passed', "$name $test" );
    diag "$name $test skipped: " . $parser->skip_all if $parser->skip_all;
    return $parser->tests_run;
}

sub suite_passes {
    my ( $name, $copy, $tests, $fewest, @switches ) = @_;
    chdir $copy or BAIL_OUT("$copy: $!");

    # 00impl-pp.t tests version::vpp, the original's pure-Perl twin.
    my $total = 0;
    $total += passes( $name, $_, @WITH_BUILD, @switches ) for grep { !/00impl-pp/ } glob $tests;
    cmp_ok $total, '>', $fewest, "$name ran $total tests";
    chdir $home or BAIL_OUT("$home: $!");
    return;
}

# The lib/ of these two is on no path.
suite_passes( $_, copy_of($_), 't/[0-9]*.t', 1000, '-MVersion::Native::Backend' ) for qw(version.pm perl-version);

# Each release that the backend takes over, with its suite and then with our files.
for my $tag (qw(v1.000037 v1.000038)) {
    my $copy     = copy_of( 'Module-Metadata', $tag );
    my @switches = ( "-I$copy/lib", '-MVersion::Native::Backend=version,Module::Metadata' );
    is run_perl( @switches, '-E', 'print "v$Module::Metadata::VERSION ", Version::Native::Backend->taken_over' ),
      "$tag Module::Metadataversion", "Module::Metadata $tag is taken over";
    suite_passes( "Module-Metadata $tag", $copy, 't/*.t', 300, @switches );

    local $ENV{PERL5LIB} = "$copy/lib";
    my ( $output, $status ) = run_perl('t/differential/source.t');
    is $status, 0, "Module::Metadata $tag gives the same on the backend" or diag $output;
}

done_testing;
