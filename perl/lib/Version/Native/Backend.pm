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
    'version'          => [qw(0.9933 version.pm version/regex.pm)],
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

    # Module::Metadata comes last, since it loads version.pm if that is not ours.
    $is_taken_over{$_} //= _take_over($_) for reverse sort @classes ? @classes : qw(version Perl::Version);
    return;
}

sub taken_over {
    return grep { $is_taken_over{$_} } sort keys %is_taken_over;
}

# Each module is named outright, so that packers can see it.
sub _take_over {
    my ($class) = @_;
    my ( $release, @files ) = @{ $ORIGINALS{$class} };
    if ( !@files ) {
        require Version::Native::Metadata;
        return Version::Native::Metadata::is_active();
    }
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
    sysread $file, my $text, -s $file;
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

=head1 CLASSES

=over

=item version

As of 0.9933. See L<Version::Native::Version>.

=item Perl::Version

As of 1.019. See L<Version::Native::PerlVersion>.

=item Changes::Version

Only when it is named, because it returns plain values where the original
returns Module::Generic objects. See L<Version::Native::Changes>.

=item Module::Metadata

Only when it is named, because it has to be loaded, and only in releases 1.000037
and 1.000038. This is the one that makes toolchain programs faster. See
L<Version::Native::Metadata>.

=back

Any other name croaks.

=head1 METHODS

=head2 taken_over

    my @classes = Version::Native::Backend->taken_over;

Returns the names of the classes that now run on the engine, sorted. A
Module::Metadata of another release is not among them, though it was asked for.

=head1 SEE ALSO

L<Version::Native> for sorting, ranges and sort keys. F<docs/compatibility.md> in
the distribution lists every difference from the originals.

=head1 LICENSE

The MIT licence. See the file F<LICENSE> in the distribution.

=cut
