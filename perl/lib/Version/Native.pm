package Version::Native;

use 5.026;
use warnings;

our $VERSION   = '0.001000';
our @EXPORT_OK = qw(vcmp vsort vmax vmin vkey vnext);

# Looking for a file sets this, and an uncaught `die` would exit with it.
local $! = 0;

# XSLoader would add a tenth to a short program's start. So unless it is there
# already, a library in the usual place is opened with the functions that it uses.
my $LIBRARY = substr( __FILE__, 0, -length 'Version/Native.pm' ) . 'auto/Version/Native/Native.so';
DynaLoader::boot_DynaLoader('XSLoader') if !defined &DynaLoader::dl_load_file && -f $LIBRARY;
if ( my $library = !$INC{'XSLoader.pm'} && -f $LIBRARY && DynaLoader::dl_load_file($LIBRARY) ) {
    my $boot = DynaLoader::dl_find_symbol( $library, 'boot_Version__Native' );
    DynaLoader::dl_install_xsub( 'Version::Native::bootstrap', $boot, $LIBRARY )->( __PACKAGE__, $VERSION );

    # Packers such as pp read these three lists, which XSLoader would have added to.
    no warnings 'once';                                  ## no critic (ProhibitNoWarnings)
    push @DynaLoader::dl_librefs,        $library;       ## no critic (ProhibitPackageVars)
    push @DynaLoader::dl_modules,        __PACKAGE__;    ## no critic (ProhibitPackageVars)
    push @DynaLoader::dl_shared_objects, $LIBRARY;       ## no critic (ProhibitPackageVars)
}
else {
    require XSLoader;
    XSLoader::load( __PACKAGE__, $VERSION );
}

# Carp is loaded only on an error, and by then a program may have changed @INC.
my @LOAD_PATH = @INC;

sub _load_carp {    ## no critic (ProhibitUnusedPrivateSubroutines)
    local ( $!, $@, $SIG{__DIE__} );    ## no critic (RequireInitializationForLocalVars)
    local @INC = ( @INC, @LOAD_PATH );
    return eval { require Carp };
}

# Exporter is loaded only when asked for, to keep the backend's start-up short.
sub import {
    require Exporter;
    goto &Exporter::import;
}

1;

__END__

=head1 NAME

Version::Native - compare, sort and raise Perl versions without building objects

=head1 SYNOPSIS

    use Version::Native qw(vcmp vsort vmax vmin vkey vnext);

    vcmp( '1.10', '1.9' );               # -1
    vsort(qw(0.99 0.100 v0.99.1));       # v0.99.1, 0.100, 0.99
    vmax(qw(1.813 1.9));                 # 1.9
    vnext('0.99');                       # 1.00

    Version::Native::Range->new('>= 1.2, != 1.5')->accepts('1.9');
    Version::Native::Raku->new('1.2.*')->accepts('1.2.3');

=head1 DESCRIPTION

These functions use the ordering of L<version>, which is the one that perl and
the CPAN toolchain use. Loading this module changes nothing else in a program.
To speed up the C<version> and C<Perl::Version> classes themselves, see
L<Version::Native::Backend>.

It also loads L<Version::Native::Range> and L<Version::Native::Raku>.

=head2 What counts as a version

Each argument is read as C<< version->new >> would read it: a string, a number,
a v-string, a C<version> object, or C<undef> for 0. Any other object that
overloads stringification is read as its string.

Where C<< version->new >> warns, so do these. Where it dies, they croak with the
cause, the text and its index in the list, counted from 0:

    Invalid version format (non-numeric data): '1.0b' at index 2

=head1 FUNCTIONS

None is exported unless you name it.

=head2 vcmp

    my $order = vcmp( $left, $right );

Returns -1, 0 or 1.

=head2 vsort

    my @oldest_first = vsort(@versions);

Returns the arguments as they were given, lowest first. Equal versions keep
their order. In scalar context it returns their number.

=head2 vmax, vmin

    my $newest = vmax(@versions);

Return the highest or the lowest argument as it was given: the first, if several
are equal, and C<undef> if there is none.

=head2 vkey

    my $bytes = vkey($version);

Returns a byte string that sorts with C<cmp>, or in a binary database column, as
the version does. Two keys are equal exactly when the versions are. The format
is stable, so keys can be stored.

=head2 vnext

    vnext('0.12_99');     # 0.13_00
    vnext('v1.2.999');    # v1.3.0

Returns the next release as a string, in the same spelling and width, and always
greater. It croaks if the first component would pass 2147483647.

=head1 LIMITS

Text may be 65,536 bytes long, and a version may have 32,768 components.

=head1 LICENSE

The MIT licence. See the file F<LICENSE> in the distribution.

=cut
