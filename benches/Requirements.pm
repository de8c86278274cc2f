package Requirements;

# Asking whether a project's requirements are met, of installed modules and of a snapshot.

use 5.026;
use warnings;

use Carp        qw(croak);
use Exporter    qw(import);
use File::Path  qw(make_path);
use List::Util  qw(uniq);
use Report      qw($RELEASE $SCRATCH file_of heading output_of row);
use SourceFiles qw(installed_folders);
use TestKit     qw(has_program);

our @EXPORT_OK = qw(requirements);

my $PLVER = "$RELEASE/plver";
my @CORE  = qw(Carp Exporter ExtUtils::MakeMaker File::Spec List::Util Scalar::Util strict warnings);

# What a program does today to ask the toolchain. It fails if a requirement is not met.
my $META_CHECK = <<'PERL';
use CPAN::Meta::Check 'verify_dependencies';
use Module::CPANfile;
my @unmet = verify_dependencies( Module::CPANfile->load(shift)->prereqs, [qw(runtime build test)], 'requires' );
die "@unmet" if @unmet;
PERL

# A project that requires 150 of the installed modules, each in the version that is there.
sub real_project {
    my %versions;
    for ( split /\n/, output_of( $PLVER, 'scan', installed_folders() ) ) {
        my ( $package, $version, $place ) = split /\t/;
        my $file = "$package.pm" =~ s{::}{/}gr;
        $versions{$package} //= $version if grep { index( $place, "$_/$file:" ) == 0 } @INC;
    }
    my @names = grep { $versions{$_} =~ /\A[0-9]+[.][0-9]+\z/ } sort keys %versions;
    croak 'fewer than 150 modules are installed' if @names < 150;
    make_path("$SCRATCH/installed-project");
    file_of( 'installed-project/cpanfile',
        map { "requires '$_', '$versions{$_}';" } map { $names[ $_ * @names / 150 ] } 0 .. 149 );
    return "$SCRATCH/installed-project";
}

# A project with $count requirements, and a folder that meets them all.
sub generated_project {
    my ($count) = @_;
    my @names = map { sprintf 'Group%d::Module%d', $_ / 10, $_ } 1 .. $count;
    for my $name (@names) {
        my $path = "folders$count/lib/$name.pm" =~ s{::}{/}gr;
        make_path( "$SCRATCH/$path" =~ s{/[^/]+\z}{}r );
        file_of( $path, "package $name;", q{our $VERSION = '1.50';}, ('sub work { return 1 }') x 200 );
    }
    file_of( "folders$count/cpanfile", map { "requires '$_', '1.20';" } @names );
    return "$SCRATCH/folders$count", "$SCRATCH/folders$count/lib";
}

# A project with a snapshot of $count distributions, all of which its cpanfile leads to. As in a
# real one, most distributions have a few packages and some have hundreds, and each requires about
# ten modules, some of which are core.
sub snapshot_project {
    my ($count) = @_;
    my @lines = ( '# carton snapshot format: version 1.0', 'DISTRIBUTIONS' );
    for my $number ( 1 .. $count ) {
        my @later = ( grep { $_ <= $count } 4 * $number - 2 .. 4 * $number + 1 );
        push @later, map { $number + int rand $count - $number } 1 .. 6;
        push @lines, "  Dist$number-1.50", "    pathname: A/AU/AUTHOR/Dist$number-1.50.tar.gz", '    provides:',
          ( map { "      Dist$number$_ 1.50" } q{}, map { "::Part$_" } 2 .. exp rand 4 ), '    requirements:',
          ( map { "      Dist$_ 1.20" } uniq @later ), map { "      $_ 0" } grep { rand() < 0.4 } @CORE;
    }
    make_path("$SCRATCH/snapshot$count");
    file_of( "snapshot$count/cpanfile", map { "requires 'Dist$_';" } 1 .. $count / 5 );
    return "$SCRATCH/snapshot$count", file_of( "snapshot$count/cpanfile.snapshot", @lines );
}

# Runs a command, and prints its milliseconds. The clock is in a small process of its own, because
# a fork of this large one takes longer than the whole of `plver unmet`.
my $CLOCK = <<'PERL';
use Time::HiRes qw(CLOCK_MONOTONIC clock_gettime);
open my $report, '>&', STDOUT and open STDOUT, '>', shift and open STDERR, '>&', STDOUT or die $!;
my $start = clock_gettime(CLOCK_MONOTONIC);
system { $ARGV[0] } @ARGV and exit 1;
print {$report} 1e3 * ( clock_gettime(CLOCK_MONOTONIC) - $start );
PERL

# The median milliseconds of each command, over 11 rounds in which they take turns. A command that
# finds a requirement not met fails, and that stops the benchmark.
sub times_of {
    my (@commands) = @_;
    my @times;
    for ( 1 .. 11 ) {
        push @{ $times[$_] }, output_of( $^X, '-e', $CLOCK, "$SCRATCH/output", @{ $commands[$_] } ) for keys @commands;
    }
    return map {
        ( sort { $a <=> $b } @{$_} )[5]
    } @times;
}

sub requirements {
    srand 1;
    heading( '`plver unmet` (ms)', 'Peer' );

    local $ENV{PERL_CPANM_HOME} = "$SCRATCH/cpanm";
    delete local $ENV{PERL_CPANM_OPT};
    make_path("$SCRATCH/empty");
    my $real = real_project();
    my ( $check, $cpanm, $ours ) = times_of(
        [ $^X,                  '-e',            $META_CHECK, "$real/cpanfile" ],
        [ has_program('cpanm'), '--mirror-only', "--mirror=file://$SCRATCH/empty", '--installdeps', $real ],
        [ $PLVER,               'unmet',         $real ]
    );
    row( '150 requirements met, against CPAN::Meta::Check',     $check, $ours, '>= 10' );
    row( '150 requirements met, against `cpanm --installdeps`', $cpanm, $ours, '>= 25' );

    my ( $small, $large ) = map { [ snapshot_project($_) ] } 450, 4500;
    my ( $carton, $once, $tenfold ) = times_of( [ qw(carton check --cpanfile), "$small->[0]/cpanfile" ],
        map { [ $PLVER, 'unmet', @{$_} ] } $small, $large );
    row( 'A snapshot of 450 distributions, against `carton check`', $carton, $once,    '>= 10' );
    row( 'A snapshot of 4,500, against that of 450',                $once,   $tenfold, '<= 11' );

    my @times = times_of( map { [ $PLVER, 'unmet', generated_project($_) ] } 150, 1500 );
    row( '1,500 requirements met, against 150', @times, '<= 11' );
    return;
}

1;
