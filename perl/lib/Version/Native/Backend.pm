package Version::Native::Backend;

use 5.026;
use warnings;

use Version::Native ();

our $VERSION = '0.001000';

## no critic (ProhibitNoStrict, ProhibitProlongedStrictureOverride)
## no critic (ProtectPrivateSubs, ProhibitUnusedPrivateSubroutines)

# For each class: the release that we follow, and the original's files.
my %ORIGINALS = (
    'version'          => [qw(0.9933 version.pm version/regex.pm)],
    'Perl::Version'    => [qw(1.019 Perl/Version.pm)],
    'Changes::Version' => [qw(v0.2.2 Changes/Version.pm)],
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
    if ( $class eq 'Module::Metadata' ) {
        require Version::Native::Metadata;
        return Version::Native::Metadata::is_active();
    }

    my ( $followed, @files ) = @{ $ORIGINALS{$class} };
    no strict 'refs';
    _load_if_newer( $class, $followed ) if !$INC{ $files[0] };
    my $loaded = ${"${class}::VERSION"};
    if    ( $class eq 'version' ) { require Version::Native::Version; Version::Native::Version::_install() }
    elsif ( $class eq 'Perl::Version' ) {
        require Version::Native::PerlVersion;
        Version::Native::PerlVersion::_install();
    }
    else { require Version::Native::Changes }
    ${"${class}::VERSION"} = $class ne 'Changes::Version' && _is_below( $followed, $loaded ) ? $loaded : $followed;
    $INC{$_} //= _installed($_) // __FILE__ for @files;
    return 1;
}

sub _is_below {
    my ( $release, $other ) = @_;
    return $other && Version::Native::vcmp( $release, $other ) < 0;
}

sub _installed {
    my ($file) = @_;
    -f "$_/$file" and return "$_/$file" for @INC;
    return;
}

# A newer original brings its number, and any method that we lack.
sub _load_if_newer {
    my ( $class, $release ) = @_;
    my ( undef,  @files )   = @{ $ORIGINALS{$class} };
    return if $class eq 'Changes::Version';
    local ( $!, $@ );    ## no critic (RequireInitializationForLocalVars)
    open my $file, '<', _installed( $files[0] ) // return or return;
    sysread $file, my $text, -s $file;
    close $file or return;
    return if !_is_below( $release, ( Version::Native::Source::_packages( $text // q{} ) )[3] );

    # It redefines what is there already.
    local $SIG{__WARN__} = sub { };
    delete @INC{@files};
    return require $files[0];
}

# UNIVERSAL::VERSION calls this before it fails a check on one of our classes.
sub _look_again {
    my ($class) = @_;
    return $is_taken_over{$class} && _load_if_newer( $class, $class->VERSION ) && _take_over($class);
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
