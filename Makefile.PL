use 5.026;
use warnings;

use Config;
use ExtUtils::MakeMaker 7.12;
use File::Find ();

my $OLDEST_CARGO = 85;                       # 1.85, the rust-version in Cargo.toml
my $cargo        = $ENV{CARGO} // 'cargo';

# CPAN clients take a clean exit with no Makefile as "cannot be built here",
# and not as a failure of the distribution.
sub give_up {
    my ($reason) = @_;
    warn "$reason\n";
    exit 0;
}

sub cargo_minor_version {
    no warnings 'exec';    ## no critic (ProhibitNoWarnings)
    open my $output, q{-|}, $cargo, '--version' or return;
    my $banner = <$output> // q{};
    close $output or return;
    return $banner =~ /\Acargo[ ]1[.]([0-9]+)/x ? $1 : ();
}

sub files_under {
    my ( $folder, $ending ) = @_;
    my @files;
    File::Find::find( { no_chdir => 1, wanted => sub { push @files, $_ if /[.]$ending\z/x } }, $folder );
    my @sorted = sort @files;
    return @sorted;
}

# These very words tell CPAN's clients and testers that the system is at fault.
die "OS unsupported: Version::Native has never been built with a perl on Windows.\n" if $^O eq 'MSWin32';

give_up('Version::Native needs a perl with 64-bit integers.') if $Config{ivsize} < 8;
if ( ( cargo_minor_version() // 0 ) < $OLDEST_CARGO ) {
    give_up("Version::Native is written in Rust, and needs cargo 1.$OLDEST_CARGO or later to build.\n"
          . 'Install Rust with rustup (https://rustup.rs) or your package manager, put cargo on the PATH, and try again.'
    );
}

# The Rust library is linked in whole, and only the boot function is exported.
my $archive = 'target/perl/libplver.a';
my $linking =
  $^O eq 'darwin'
  ? '-Wl,-exported_symbol,_boot_Version__Native -Wl,-dead_strip'
  : '-Wl,--version-script=perl/xs/exports.map -Wl,--gc-sections -Wl,--strip-debug';

# A function that this perl lacks would otherwise be missed only when it is first called.
my $strictness = $Config{gccversion} ? '-Werror=implicit-function-declaration' : q{};

# Each manual page is named for its module, and not for the path to it.
my @modules = files_under( 'perl/lib', '(?:pm|pod)' );
my %manuals = map { $_ => '$(INST_MAN3DIR)/' . s{\Aperl/lib/|[.]\w+\z}{}grx =~ s{/}{::}grx . '.$(MAN3EXT)' } @modules;

WriteMakefile(
    NAME               => 'Version::Native',
    VERSION_FROM       => 'perl/lib/Version/Native.pm',
    ABSTRACT           => 'A faster drop-in for version and Perl::Version, with sorting, ranges and sort keys',
    AUTHOR             => 'The plver authors',
    LICENSE            => 'mit',
    MIN_PERL_VERSION   => '5.026',
    CONFIGURE_REQUIRES => { 'ExtUtils::MakeMaker' => '7.12' },
    PREREQ_PM          => { map { $_ => 0 } qw(Carp Exporter XSLoader overload) },
    TEST_REQUIRES      => { 'Test::More' => '0.98', 'CPAN::Meta::Requirements' => '2.140' },
    META_MERGE         => {
        'meta-spec' => { version   => 2 },
        no_index    => { directory => [qw(benches build crates examples fuzz scripts tests)] },
    },

    NORECURS  => 1,
    PM        => { map { $_ => s{\Aperl/lib}{\$(INST_LIB)}xr } @modules },
    OBJECT    => 'perl/xs/Native$(OBJ_EXT)',
    MYEXTLIB  => $archive,
    LIBS      => ['-lpthread -ldl -lm'],
    INC       => '-Iinclude',
    CCFLAGS   => "$Config{ccflags} $strictness",
    LDDLFLAGS => "$Config{lddlflags} $linking",

    # t/differential and t/upstream depend on the originals, so only `prove` and scripts/test run them.
    test => {
        TESTS => join q{ },
        't/*.t', map { "t/$_/*.t" } qw(backend version perl_version changes raku native clients safety)
    },
    clean => { FILES => 'perl/xs/Native.c perl/xs/Native$(OBJ_EXT) target/perl' },
);

# MakeMaker's clean removes any perl binary that it built, but here `perl` is a folder.
sub MY::clean {
    my ( $self, @arguments ) = @_;
    return $self->MM::clean(@arguments) =~ s/(?<=\s) perl (?: \$[(]EXE_EXT[)] )? (?=\s)//grx;
}

# A recipe that runs cargo, and copies the file that it built to the rule's target.
sub from_cargo {
    my ( $name, $arguments ) = @_;
    return <<"MAKE" =~ s/\n\z//r;
\t\$(NOECHO) \$(RM_F) \$@
\tbuilt=\$\$(CARGO="$cargo" sh build/artifact $name $arguments --release --locked) && \$(CP) "\$\$built" \$@
MAKE
}

# MakeMaker has found no pages if none are wanted.
sub MY::manifypods {
    my ( $self, @arguments ) = @_;
    $self->{MAN3PODS} = \%manuals if %{ $self->{MAN3PODS} };
    return $self->MM::manifypods(@arguments);
}

sub MY::postamble {
    my ($self) = @_;

    # cpanm asks for no manual pages by naming `none` as their folder.
    my $pages = $self->{INSTALLMAN1DIR} =~ /\A(?:none|\s*)\z/x ? q{} : "\t\$(CP) man/*.1 \$(INST_MAN1DIR)";
    my $rust  = join q{ }, qw(Cargo.toml Cargo.lock build.rs), map { files_under( $_, '(?:rs|toml)' ) } qw(src crates);
    my $c     = join q{ }, grep { !/Native[.]c\z/x } files_under( 'perl/xs', 'c' );
    my $library = from_cargo( 'libplver_core.a', 'rustc --package plver-core --features capi --crate-type staticlib' );
    my $command = from_cargo( 'plver',           'build --package plver-cli --features binary' );
    return <<"MAKE";
$archive: $rust
\t\$(NOECHO) \$(MKPATH) target/perl
$library

\$(INST_BIN)/plver: $rust \$(INST_BIN)/.exists
$command
\t\$(CHMOD) \$(PERM_RWX) \$@

pure_all :: \$(INST_BIN)/plver \$(INST_MAN1DIR)/.exists
$pages

# The module alone, which is quicker to build.
module: config pm_to_blib linkext

perl/xs/Native.c: perl/xs/Native.xs
\t\$(XSUBPPRUN) \$(XSUBPPARGS) perl/xs/Native.xs > perl/xs/Native.xsc
\t\$(MV) perl/xs/Native.xsc \$@

perl/xs/Native\$(OBJ_EXT): perl/xs/Native.c include/plver.h include/plver_bindings.h $c
\t\$(CCCMD) \$(CCCDLFLAGS) "-I\$(PERL_INC)" \$(DEFINE) perl/xs/Native.c -o \$@
MAKE
}
