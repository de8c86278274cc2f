package TestKit;

# What the prove suite shares.

use 5.026;
use warnings;

use Carp       qw(croak);
use Exporter   qw(import);
use File::Spec ();
use File::Temp ();
use Test::More ();

our @EXPORT_OK = qw(
  $PERL @WITH_BUILD error_of has_module has_program hiding_folder installed_release lines_of needs
  real_versions run run_length run_perl same_observations table_of warnings_of write_file
);

# The switches that let a child perl find what was just built.
our @WITH_BUILD = map { '-I' . File::Spec->rel2abs($_) } qw(blib/lib blib/arch t/lib);

# Under an emulator, the harness is told how to start this perl.
our $PERL = $ENV{HARNESS_PERL} // $^X;

# Skips the test file, or the subtest, for want of something. CI forbids that.
sub needs {
    my ( $is_there, $what ) = @_;
    return                                                  if $is_there;
    croak "This test needs $what, and PLVER_NO_SKIP is set" if $ENV{PLVER_NO_SKIP};
    Test::More::plan( skip_all => "needs $what" );
    return;
}

# How many generated inputs a run takes: all under PLVER_LONG, and otherwise a twentieth.
sub run_length {
    my ($all) = @_;
    return $ENV{PLVER_LONG} ? $all : $all / 20;
}

# The release of a module that is installed, whatever the backend would say.
sub installed_release {
    my ($name) = @_;
    return has_module($name) ? scalar run( $PERL, '-e', "require $name; print \$${name}::VERSION" ) : undef;
}

# A folder for @INC that hides any newer original. The backend would load it, with all that it uses.
sub hiding_folder {
    my $folder = File::Temp->newdir;
    mkdir "$folder/Perl" or croak "cannot make $folder/Perl: $!";
    write_file( "$folder/$_.pm", '1;' ) for qw(version Perl/Version);
    return $folder;
}

# Looks on disk, because the backend fills in %INC for modules that are not there.
sub has_module {
    my ($name) = @_;
    return scalar grep { -f "$_/" . ( $name =~ s{::}{/}gr ) . '.pm' } @INC;
}

sub has_program {
    my ($name) = @_;
    my ($path) = grep { -x } map { "$_/$name" } File::Spec->path;
    return $path;
}

sub lines_of {
    my ($path) = @_;
    open my $file, '<', $path or croak "$path: $!";
    chomp( my @lines = <$file> );
    close $file or croak "$path: $!";
    return @lines;
}

sub write_file {
    my ( $path, @bytes ) = @_;
    open my $file, '>:raw', $path or croak "$path: $!";
    print {$file} @bytes;
    close $file or croak "$path: $!";
    return $path;
}

sub table_of {
    my ($path) = @_;
    return map { [ split /\t/ ] } grep { !/\A#/ } lines_of($path);
}

sub real_versions { return lines_of('t/data/real-versions.txt') }

# Runs a command. Returns its output and errors together, and its wait status.
sub run {
    my (@command) = @_;

    # These change what a child perl loads, how it reads and prints, or what it warns of.
    delete local @ENV{qw(PERL5OPT PERLIO PERL_UNICODE PERL_USE_UNSAFE_INC PERL_HASH_SEED_DEBUG)};

    # Where LANG names a locale that is not installed, perl would say so first.
    local $ENV{PERL_BADLANG} = 0;
    my $pid = open( my $child, q{-|} ) // croak "fork: $!";
    if ( !$pid ) {
        open STDERR, '>&', \*STDOUT or croak "dup: $!";
        exec { $command[0] } @command or croak "$command[0]: $!";
    }
    my $output = do { local $/ = undef; <$child> };
    close $child or $? or croak "close: $!";
    return wantarray ? ( $output, $? ) : $output;
}

sub run_perl {
    my (@arguments) = @_;
    return run( $PERL, @WITH_BUILD, @arguments );
}

# What a block dies with, without the place; undef if it lives.
sub error_of : prototype(&) {
    my ($code) = @_;
    return eval { $code->(); 1 } ? undef : $@ =~ s/ at (?:\S+|[(]eval \d+[)]) line \d+[.]\n\z//r;
}

# What a block warns of, without the places.
sub warnings_of : prototype(&) {
    my ($code) = @_;
    my @warnings;
    local $SIG{__WARN__} = sub { push @warnings, shift =~ s/ at (?:\S+|[(]eval \d+[)]) line \d+[.]\n\z//r };
    $code->();
    return \@warnings;
}

# Passes if two runs ended well and printed the same lines, at least $fewest.
sub same_observations {
    my ( $ours, $theirs, $fewest, $name ) = @_;
    my @ours      = split /\n/, $ours->[0];
    my @theirs    = split /\n/, $theirs->[0];
    my @different = grep { ( $ours[$_] // q{} ) ne $theirs[$_] } keys @theirs;
    Test::More::is( "$ours->[1] $theirs->[1]", '0 0',          "$name: both runs end well" );
    Test::More::is( scalar @ours,              scalar @theirs, "$name: as many observations" );
    Test::More::cmp_ok( scalar @theirs, '>=', $fewest, "$name: at least $fewest" );
    Test::More::is( scalar @different, 0, "$name: no difference" );

    for my $line ( grep { defined } @different[ 0 .. 4 ] ) {
        my ( $got, $expected ) = map { [ split / [|] /, $_ // q{} ] } $ours[$line], $theirs[$line];
        my ($first) = grep { ( $got->[$_] // q{} ) ne $expected->[$_] } keys @{$expected};
        Test::More::diag("for $expected->[0]\n  ours: $got->[$first]\ntheirs: $expected->[$first]");
    }
    return;
}

1;
