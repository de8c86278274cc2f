package Version::Native::Version;

use 5.026;
use warnings;

use Version::Native ();

## no critic (ProhibitNoStrict, ProhibitProlongedStrictureOverride, ProtectPrivateSubs, ProtectPrivateVars)
## no critic (ProhibitUnusedPrivateSubroutines, ProhibitMultiplePackages, ProhibitPackageVars)

no strict 'refs';

my $LAX_DOTTED     = 'v[0-9]+(?:(?:\.[0-9]+)+(?:_[0-9]+)?)?|[0-9]*(?:\.[0-9]+){2,}(?:_[0-9]+)?';
my $LAX_DECIMAL    = '(?:[0-9]+(?:\.[0-9]*)?|\.[0-9]+)(?:_[0-9]+)?';
my $STRICT_DOTTED  = 'v(?:0|[1-9][0-9]*)(?:\.[0-9]{1,3}){2,}';
my $STRICT_DECIMAL = '(?:0|[1-9][0-9]*)(?:\.[0-9]+)?';

# The order of the alternatives decides what an unanchored match finds.
my %PATTERNS = (
    LAX                           => "undef|$LAX_DOTTED|$LAX_DECIMAL",
    LAX_DOTTED_DECIMAL_VERSION    => $LAX_DOTTED,
    LAX_DECIMAL_VERSION           => $LAX_DECIMAL,
    STRICT                        => "$STRICT_DECIMAL|$STRICT_DOTTED",
    STRICT_DOTTED_DECIMAL_VERSION => $STRICT_DOTTED,
    STRICT_DECIMAL_VERSION        => $STRICT_DECIMAL,
);

sub _install {
    Version::Native::_take_over('version');
    Version::Native::_define( 'version::import', \&_import );
    warnings::register_categories('version');
    for my $name ( keys %PATTERNS ) {
        ${"version::regex::$name"} = qr/$PATTERNS{$name}/x;
        *{"version::$name"}        = \${"version::regex::$name"};
    }
    $version::regex::VERSION = '0.9933' if ( $version::regex::VERSION // q{} ) lt '0.9933';
    return;
}

package    # not for the index
  version { our $CLASS = 'version' }

# The original's exported constructors warn under -w alone, whatever the caller's
# `use warnings` says.
sub _constructor {
    my ( $class, $method ) = @_;
    BEGIN { ${^WARNING_BITS} = undef }    ## no critic (RequireLocalizedPunctuationVars)
    return sub { return $class->$method(shift) };
}

sub _import {
    my ( $class, @names ) = @_;
    my $importer = caller;
    my %wanted   = map { $_ => 1 } @names ? @names : qw(qv UNIVERSAL::VERSION);

    # Importing a subclass takes these two back from it, as in the original.
    if ( $class ne 'version' ) {
        Version::Native::_define( "${class}::$_", version->can($_) ) for qw(declare qv);
    }
    Version::Native::_define( 'UNIVERSAL::VERSION',   \&{'version::_VERSION'} ) if $wanted{'UNIVERSAL::VERSION'};
    Version::Native::_define( "${importer}::VERSION", \&{'version::_VERSION'} ) if $wanted{VERSION};

    for my $name ( grep { $wanted{$_} && !defined &{"${importer}::$_"} } qw(declare qv is_lax is_strict) ) {
        *{"${importer}::$name"} = $name =~ /\Ais_/x ? \&{"version::$name"} : _constructor( $class, $name );
    }
    return;
}

1;

__END__

=head1 NAME

Version::Native::Version - the native version class

=head1 SYNOPSIS

    use Version::Native::Backend 'version';
    use version 0.9933;

    my $version = version->parse('1.02');
    print $version->normal;    # v1.20.0

=head1 DESCRIPTION

L<Version::Native::Backend> loads this module; do not load it yourself. It
provides all of L<version> 0.9933, whose manual applies:

=over

=item Constructors

C<new>, C<parse>, C<declare>, C<qv> and C<from_tuple>.

=item Methods

C<stringify>, C<numify>, C<normal>, C<tuple>, C<to_decimal>,
C<to_dotted_decimal>, C<vcmp>, C<boolean>, C<noop>, C<is_alpha> and C<is_qv>,
and every overloaded operator.

=item Functions and patterns

C<is_lax> and C<is_strict>; C<$version::LAX> and C<$version::STRICT>, each with
its C<_DECIMAL_VERSION> and C<_DOTTED_DECIMAL_VERSION> parts.

=item Imports

C<qv>, C<declare>, C<is_lax>, C<is_strict>, C<VERSION> and C<UNIVERSAL::VERSION>.

=back

=head1 DIFFERENCES

Where the original crashes on a damaged object, this croaks
C<Invalid version object>. C<from_tuple> works on an object as well as on a
class. Text may be 65,536 bytes long, and a version may have 32,768 components.
F<docs/compatibility.md> in the distribution has the full list.

=cut
