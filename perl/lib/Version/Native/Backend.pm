package Version::Native::Backend;

use 5.026;
use warnings;

require Version::Native;

our $VERSION = '0.001000';

# Every program compiles all of this, and a second file would cost as much as ten
# statements. `scripts/bench footprint` weighs a change.

## no critic (ProtectPrivateSubs, ProtectPrivateVars, ProhibitUnusedPrivateSubroutines, ProhibitMultiplePackages)

# For each class: the release that we follow, and the original's files.
my %ORIGINALS = (
    'version'          => [qw(0.9934 version.pm version/regex.pm)],
    'Perl::Version'    => [qw(1.019 Perl/Version.pm)],
    'Changes::Version' => [ undef, 'Changes/Version.pm' ],
    'Module::Metadata' => [],
);
my %is_taken_over;

sub import {
    my ( undef, @classes ) = @_;
    if ( my @unknown = grep { !$ORIGINALS{$_} } @classes ) {
        Version::Native::_load_carp();
        Carp::croak( "Cannot take over @unknown (the classes are " . join( ', ', sort keys %ORIGINALS ) . ')' );
    }
    $is_taken_over{$_} //= _take_over($_) for @classes ? @classes : qw(version Perl::Version);
    return;
}

sub taken_over {
    return grep { $_ ne 'Module::Metadata' || Version::Native::Metadata::is_active() } sort keys %is_taken_over;
}

# Each module is named outright, so that packers can see it.
sub _take_over {
    my ($class) = @_;
    my ( $release, @files ) = @{ $ORIGINALS{$class} };
    return require Version::Native::Metadata if !@files;
    if ($release) {
        _load_if_newer( $class, $release ) if !$INC{ $files[0] };
        Version::Native::_take_over( $class, Version::Native::vmax( $release, UNIVERSAL::VERSION($class) // () ) );
    }
    else {
        require Version::Native::Changes;
    }
    if ( $class eq 'version' ) {
        Version::Native::_define( 'version::import', \&_import_version );
        warnings::register_categories('version');
    }
    $INC{$_} //= _installed($_) // __FILE__ for @files;
    return 1;
}

sub _installed {
    my ($file) = @_;
    local $! = 0;    # An uncaught `die` exits with it.
    -f "$_/$file" and return "$_/$file" for @INC;
    return;
}

# A newer original brings its number, and any method that we lack. It redefines the rest.
sub _load_if_newer {
    my ( $class, $release ) = @_;
    my ( undef,  @files )   = @{ $ORIGINALS{$class} };
    local ( $!, $@, $SIG{__WARN__} ) = ( 0, q{}, sub { } );
    open my $file, '<', _installed( $files[0] ) // return or return;    ## no critic (RequireBriefOpen)
    my $text = q{};
    1 while sysread $file, $text, 1 << 16, length $text;
    return if Version::Native::vcmp( $release, ( Version::Native::Source::_packages($text) )[3] || 0 ) >= 0;
    delete @INC{@files};
    return require $files[0];
}

# UNIVERSAL::VERSION calls this before it fails a check on one of our classes.
sub _look_again {
    my ($class) = @_;
    return $is_taken_over{$class} && _load_if_newer( $class, $class->VERSION ) && _take_over($class);
}

sub _import_version {
    my ( $class, @names ) = @_;
    my $importer = caller;
    my %wanted   = map { $_ => 1 } @names ? @names : qw(qv UNIVERSAL::VERSION);

    # Importing a subclass takes these two back from it, as in the original.
    Version::Native::_define( "${class}::$_", version->can($_) ) for $class eq 'version' ? () : qw(declare qv);
    Version::Native::_define( $_ eq 'VERSION' ? "${importer}::$_" : $_, \&version::_VERSION )
      for grep { $wanted{$_} } qw(UNIVERSAL::VERSION VERSION);

    # The original's exported constructors warn under -w alone, whatever the caller's `use warnings` says.
    BEGIN { ${^WARNING_BITS} = undef }    ## no critic (RequireLocalizedPunctuationVars)
    for my $name ( grep { $wanted{$_} && !defined &{"${importer}::$_"} } qw(declare qv is_lax is_strict) ) {
        my $code = index( $name, 'is_' ) ? sub { return $class->$name(shift) } : \&{"version::$name"};
        Version::Native::_define( "${importer}::$name", $code );
    }
    return;
}

# XS dies through here. Carp blames the first caller outside the package that
# calls it and that package's subclasses, so this has to be Perl::Version's code.
package    # not for the index
  Perl::Version;

sub Version::Native::Backend::_croak {
    my ($message) = @_;
    return Version::Native::_load_carp() && Carp::croak($message);
}

1;

__END__

=head1 NAME

Version::Native::Backend - run version and Perl::Version on a faster engine

=head1 SYNOPSIS

    perl -MVersion::Native::Backend script.pl
    PERL5OPT=-MVersion::Native::Backend prove -l

    use Version::Native::Backend;                         # version and Perl::Version
    use Version::Native::Backend qw(Changes::Version);    # only the classes named

    perl -MVersion::Native::Backend=version,Module::Metadata script.pl

=head1 DESCRIPTION

This module replaces the methods of L<version> and L<Perl::Version> with native
ones, for the whole program. C<use Module 1.2> and C<< Module->VERSION >> go
through them too. Nothing else has to change: results, warnings and exceptions
are the originals', and objects are the same plain hashes.

It does not matter whether an original was loaded before, is loaded later or is
not installed. A later C<use version> finds the class already there. The
originals' files are never touched, and the module imports nothing. C<%INC> names
them where they are installed.

If the installed C<version> or C<Perl::Version> is newer than the release below, it
is loaded first. The class then keeps its number and any method that is new.

Perl ignores C<PERL5OPT> under C<-T>, so give a program that runs with taint checks
the C<-M> switch or a C<use> line.

=head1 CLASSES

With no list, the module takes over C<version> and C<Perl::Version>. A list says
exactly which classes to take over, and any name that is not below croaks.

=over

=item version

It follows version.pm 0.9934. See L<Version::Native::Version>.

=item Perl::Version

It follows 1.019, even where an older release is installed. See
L<Version::Native::PerlVersion>.

=item Changes::Version

It is taken over only when it is named, because a program may have to change: its
methods return plain values, where the original's return Module::Generic objects.
See L<Version::Native::Changes>.

=item Module::Metadata

It is taken over only when it is named, and only in releases 1.000037 to 1.000040.
That happens when the program loads it or first calls it. This is the class that
makes toolchain programs faster. See L<Version::Native::Metadata>.

=back

=head1 METHODS

=head2 taken_over

    my @classes = Version::Native::Backend->taken_over;

Returns the names of the classes that now run on the engine, sorted. If
Module::Metadata was named, this loads it to learn its release, and leaves it out
if that release is not one of those above.

=head1 DIFFERENCES FROM THE ORIGINALS

Where an original's manual and its code disagree, the backend follows the code.
Where an original crashes, or prints something that is not a version, the backend
croaks or prints the version. The page of each class lists those cases.

The modules that an original loads, such as Carp and Scalar::Util, are not loaded as
a side effect. A version may have 65,536 bytes and 32,768 components; more is an error.

=head1 SEE ALSO

L<Version::Native> has sorting, ranges and sort keys.

=head1 LICENSE

The MIT licence. See the file F<LICENSE> in the distribution.

=cut
