package Upstream;

# Runs the originals' own suites, unchanged, against the backend.
#
# scripts/test-originals puts them in target/originals. PLVER_UPSTREAM names another folder,
# which may have any of these, as unpacked archives or as git checkouts:
#
#   version.pm        github.com/Perl/version.pm
#   perl-version      github.com/briandfoy/perl-version
#   Module-Metadata   github.com/Perl-Toolchain-Gang/Module-Metadata
#   perl-5.36.0       The source of the perl that runs the tests, under its own release

use 5.026;
use warnings;

use Carp qw(croak);
use Config;
use Cwd            qw(getcwd realpath);
use Exporter       qw(import);
use File::Basename qw(dirname);
use File::Path     qw(make_path);
use File::Spec     ();
use File::Temp     qw(tempdir);
use TAP::Parser    ();
use Test::More;
use TestKit qw(@WITH_BUILD run);

our @EXPORT_OK = qw($PERL_SOURCE copy_of copy_of_perl copy_of_tag originals suite_passes);

our $PERL_SOURCE = sprintf 'perl-%vd', $^V;

my $FOLDER = File::Spec->rel2abs( $ENV{PLVER_UPSTREAM} || 'target/originals' );
croak "PLVER_UPSTREAM names $FOLDER, which is no folder" if $ENV{PLVER_UPSTREAM} && !-d $FOLDER;

# The paths of those of the named originals that are there. With none, the test is skipped.
sub originals {
    my (@names) = @_;
    my @paths = grep { -d } map { "$FOLDER/$_" } @names;
    if ( !@paths ) {
        plan skip_all => $ENV{PLVER_UPSTREAM}
          ? "PLVER_UPSTREAM has no $names[0]"
          : 'scripts/test-originals gets this suite';
    }
    return @paths;
}

sub must_run {
    my (@command) = @_;
    my ( $complaint, $status ) = run(@command);
    croak "@command: $complaint" if $status;
    return;
}

# The suites write files, so they run in a copy.
sub copy_of {
    my ($original) = @_;
    my $copy = tempdir( CLEANUP => 1 );
    must_run( qw(cp -R), "$original/.", $copy );
    return $copy;
}

sub copy_of_tag {
    my ( $checkout, $tag ) = @_;
    my $copy = tempdir( CLEANUP => 1 );
    must_run( qw(git clone --quiet --branch), $tag, $checkout, $copy );
    return $copy;
}

# Perl's own tests take their modules from ../lib, which a build of perl would have filled.
# So the copy gets the installed ones there.
sub copy_of_perl {
    my (@parts)  = @_;
    my ($source) = originals($PERL_SOURCE);
    my $copy     = tempdir( CLEANUP => 1 );
    for my $part (@parts) {
        make_path( dirname("$copy/$part") );
        must_run( qw(cp -R), "$source/$part", "$copy/$part" );
    }
    must_run( qw(cp -RL), realpath($_) . '/.', "$copy/lib" ) for @Config{qw(privlibexp archlibexp)};
    return $copy;
}

# Runs one test file. Returns how many of its tests passed, and how many failed as expected.
sub file_passes {
    my ( $suite, $file ) = @_;
    my $expected = $suite->{expected_failures}{$file} // {};

    # Under -T perl ignores PERL5OPT, so the file gets switches, and its children get PERL5OPT.
    my @switches = ( @WITH_BUILD, @{ $suite->{switches} // ['-MVersion::Native::Backend'] } );
    local $ENV{PERL5OPT} = "@switches";
    my $parser = TAP::Parser->new( { source => $file, switches => \@switches, merge => 1 } );
    my ( $excused, @remarks ) = (0);
    while ( my $line = $parser->next ) {
        next if $line->is_ok && !$line->is_unknown && !$line->is_comment;
        my $reason = $line->is_test && $expected->{ $line->description =~ s/\A- //r };
        $excused++ if $reason;
        $reason ? diag("$suite->{name}, $file: one test fails as expected. $reason") : push @remarks, $line->as_string;
    }

    # Test::More exits with the number of tests that failed.
    my $is_good = $parser->failed == $excused && !$parser->parse_errors && $parser->wait == $excused << 8;
    ok $is_good, "$suite->{name}, $file" or diag join "\n", @remarks, $parser->parse_errors;
    diag "$suite->{name}, $file skips itself: " . $parser->skip_all if $parser->skip_all;
    return ( scalar $parser->passed, $excused );
}

# Takes a suite's `name`, its `folder`, a glob for its `files`, and the `fewest` tests that it has.
# It may have `switches` for perl; `left_out`, with a reason for each such file; and
# `expected_failures`, with a reason for each such test of each file.
sub suite_passes {
    my (%suite) = @_;
    my $home = getcwd;
    chdir $suite{folder} or croak "$suite{folder}: $!";
    my ( $files, $passed, $excused ) = ( 0, 0, 0 );
    for my $file ( glob $suite{files} ) {
        if ( my $reason = $suite{left_out}{$file} ) {
            diag "$suite{name}, $file is left out. $reason";
            next;
        }
        my @counts = file_passes( \%suite, $file );
        ( $files, $passed, $excused ) = ( $files + 1, $passed + $counts[0], $excused + $counts[1] );
    }
    chdir $home or croak "$home: $!";
    cmp_ok $passed, '>=', $suite{fewest}, "$suite{name} has run";
    diag "$suite{name}: $passed tests pass in $files files" . ( $excused ? ", and $excused fails as expected" : q{} );
    return;
}

1;
