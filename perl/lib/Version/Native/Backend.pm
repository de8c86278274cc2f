package Version::Native::Backend;

use 5.026;
use warnings;

use Version::Native ();

our $VERSION = '0.001000';

# For each class: the file with our Perl half of it, and the files it stands in for.
my %FILES = (
    'version'          => [qw(Version/Native/Version.pm version.pm version/regex.pm)],
    'Perl::Version'    => [qw(Version/Native/PerlVersion.pm Perl/Version.pm)],
    'Changes::Version' => [qw(Version/Native/Changes.pm Changes/Version.pm)],
    'Module::Metadata' => [qw(Version/Native/Metadata.pm)],
);

my %is_taken_over;

sub import {
    my ( undef, @classes ) = @_;
    @classes = qw(version Perl::Version) if !@classes;

    if ( my @unknown = grep { !$FILES{$_} } @classes ) {
        require Carp;
        Carp::croak( "Cannot take over @unknown (the classes are " . join( ', ', sort keys %FILES ) . ')' );
    }

    # Module::Metadata comes last, since it loads version.pm if that is not ours.
    for my $class ( sort { ( $a eq 'Module::Metadata' ) <=> ( $b eq 'Module::Metadata' ) } @classes ) {
        my ( $ours, @theirs ) = @{ $FILES{$class} };
        require $ours;
        $INC{$_} //= $INC{$ours} for @theirs;
        $is_taken_over{$class} = $class ne 'Module::Metadata' || Version::Native::Metadata::is_active();
    }
    return;
}

sub taken_over {
    return grep { $is_taken_over{$_} } sort keys %is_taken_over;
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
originals' files are never touched, and the module imports nothing.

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
