# Generates files of requirements in a folder, and prints what the toolchain makes of each: a line
# with the path and then the answers, with tabs between. If the toolchain dies, the answer is `!`.
#
# Usage: requirements.pl cpanfile|meta|folders|snapshot FOLDER COUNT

use 5.026;
use warnings;

use Carp qw(croak);
use Config;
use File::Basename   qw(dirname);
use File::Path       qw(make_path);
use RequirementFiles qw(cpanfile meta module_files pick plain_cpanfile snapshot);
use TestKit          qw(write_file);

my ( $kind, $folder, $count ) = @ARGV;
my @PHASES = qw(configure build test runtime develop);

sub file {
    my ( $path, $text ) = @_;
    make_path( dirname($path) );
    return write_file( $path, $text );
}

# `FEATURE PHASE RELATION MODULE RANGE` for each requirement of a Module::CPANfile or a CPAN::Meta.
sub requirements {
    my ( $own, @features ) = @_;
    my %prereqs = ( q{-} => $own, map { $_->identifier => $_->prereqs } @features );
    my @all     = map { 'feature ' . $_->identifier } @features;
    for my $feature ( keys %prereqs ) {
        for my $phase (@PHASES) {
            for my $relation (qw(requires recommends suggests conflicts)) {
                my $ranges = $prereqs{$feature}->requirements_for( $phase, $relation )->as_string_hash;
                push @all, map { "$feature $phase $relation $_ $ranges->{$_}" } keys %{$ranges};
            }
        }
    }
    return @all;
}

# Each writes one case, and returns its path and the code that asks the toolchain about it.
my %CASES = (
    cpanfile => sub {
        my ($case) = @_;
        require Module::CPANfile;
        my $system = pick(qw(linux MSWin32 darwin));
        my $path   = file( "$case/$]/$system/cpanfile", cpanfile() );
        return $path, sub {
            my $read = do { local $^O = $system; Module::CPANfile->load($path) };
            return requirements( $read->prereqs, $read->features );
        };
    },
    meta => sub {
        my ($case) = @_;
        require CPAN::Meta;
        my ( $ending, $text ) = meta();
        my $path = file( "$case/META.$ending", $text );
        return $path, sub {
            my $read = CPAN::Meta->load_file($path);
            return requirements( $read->effective_prereqs, $read->features ), $read->dynamic_config ? 'dynamic' : ();
        };
    },
    folders => sub {
        my ($case) = @_;
        require CPAN::Meta::Check;
        require Module::CPANfile;
        file( "$case/cpanfile", plain_cpanfile() );
        for my $library (qw(one two)) {
            my %files = module_files();
            make_path("$case/$library");
            file( "$case/$library/$_", $files{$_} ) for keys %files;
        }
        return $case, sub {
            my $prereqs = Module::CPANfile->load("$case/cpanfile")->prereqs;
            my $wanted  = $prereqs->merged_requirements( [qw(runtime build test)], ['requires'] );
            my @folders = ( "$case/one", "$case/two", @Config{qw(archlibexp privlibexp)} );
            my $faults  = CPAN::Meta::Check::check_requirements( $wanted, 'requires', \@folders );
            return grep { $faults->{$_} } keys %{$faults};
        };
    },
    snapshot => sub {
        my ($case) = @_;
        require Carton::CLI;
        file( "$case/cpanfile",          plain_cpanfile() );
        file( "$case/cpanfile.snapshot", snapshot() );
        return $case, sub {
            my $report = q{};
            open my $capture, '>', \$report or croak "open: $!";
            local *STDOUT = $capture;
            my $is_met = eval { Carton::CLI->new->cmd_check( '--cpanfile', "$case/cpanfile" ); 1 };
            close $capture or croak "close: $!";
            croak $@ if !$is_met && $report !~ /not satisfied/;
            return $report =~ /^  (\S+) (?:has version|is not installed)/mg;
        };
    },
);

srand( $ENV{PLVER_SEED} // 1 );
local $SIG{__WARN__} = sub { };
for my $number ( 1 .. $count ) {
    my ( $path, $ask ) = $CASES{$kind}->("$folder/$number");
    my @answers;
    eval { @answers = $ask->(); 1 } or @answers = (q{!});
    say join "\t", $path, sort @answers;
}
