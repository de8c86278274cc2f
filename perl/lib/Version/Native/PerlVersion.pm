package Version::Native::PerlVersion;

use 5.026;
use warnings;

use Version::Native ();

## no critic (ProtectPrivateSubs, ProhibitMultiplePackages, ProhibitUnusedPrivateSubroutines, RequireExtendedFormatting)

# Few programs use the patterns, so each is compiled when it is first asked for.
my $PATTERN = '(v|(?i:revision:)\s+|)([0-9]+(?:[.][0-9]+)*)(_[0-9]+|)';
my ( $regex, $match );

sub _install {
    Version::Native::_take_over('Perl::Version');
    my %subs = (
        REGEX   => sub () { return $regex //= qr/$PATTERN/d },
        MATCH   => sub () { return $match //= qr/\A(\s*)$PATTERN(\s*)\z/d },
        q{(""}  => Perl::Version->can('stringify'),
        q{(<=>} => Perl::Version->can('vcmp'),
        q{(cmp} => Perl::Version->can('vcmp'),
    );
    Version::Native::_define( "Perl::Version::$_", $subs{$_} ) for keys %subs;
    return;
}

# XS dies through here. Carp blames the first caller outside the package that
# calls it and that package's subclasses, so this has to be Perl::Version's code.
package    # not for the index
  Perl::Version;

sub Version::Native::PerlVersion::_croak {
    my ($message) = @_;
    return Version::Native::_load_carp() && Carp::croak($message);
}

1;

__END__

=head1 NAME

Version::Native::PerlVersion - the native Perl::Version class

=head1 SYNOPSIS

    use Version::Native::Backend 'Perl::Version';
    use Perl::Version;

    my $version = Perl::Version->new('v1.02.03');
    $version->inc_version;
    print $version;    # v1.03.00

=head1 DESCRIPTION

L<Version::Native::Backend> loads this module; do not load it yourself. It
provides all of L<Perl::Version> 1.019, whose manual applies:

=over

=item Making and copying

C<new> and C<set>.

=item Components

C<component>, C<components>, C<revision>, C<version>, C<subversion>, C<alpha> and
C<is_alpha>.

=item Raising

C<increment>, C<inc_revision>, C<inc_version>, C<inc_subversion> and
C<inc_alpha>.

=item Printing and comparing

C<stringify>, C<normal>, C<numify> and C<vcmp>; the operators C<"">,
C<< <=> >> and C<cmp>; and the constants C<REGEX> and C<MATCH>.

=back

The class has its own ordering and arithmetic, which are not Perl's: it raises
C<0.99> to C<0.100>, which Perl takes for a lower version. For a release, use
L<Version::Native/vnext>.

=head1 DIFFERENCES

Trailing space prints after the alpha, not before it. A component above
9223372036854775807 croaks, and digits outside ASCII are an illegal version
string. The unused C<original> key is left out. F<docs/compatibility.md> in the
distribution has the full list.

=cut
