package Version::Native::Metadata;

use 5.026;
use warnings;

require Version::Native;

our $VERSION = '0.001000';

## no critic (ProhibitPackageVars, ProtectPrivateSubs, RequireArgUnpacking, ProhibitTies)

# Module::Metadata loads File::Spec, Carp and more. Loading it here would choose their releases
# before a program's `use lib` could, so this file only waits for the program to load it.
# A program may also call it with no `use`, so until then these stand in its class, and load it.
my %STAND_INS = ( AUTOLOAD => \&_autoload, can => \&_can );

my $FILE = 'Module/Metadata.pm';

# By the time that a module is needed, the program may have emptied @INC.
my @LOAD_PATH = @INC;

# This is undef while we wait.
my $is_taken_over;

sub is_active {
    _load();
    return !!$is_taken_over;
}

sub _load {
    return if $INC{$FILE} || defined $is_taken_over;
    local ( $!, $@, @INC ) = ( 0, q{}, @INC, @LOAD_PATH );
    require Module::Metadata;
    return _take_over();
}

sub _take_over {
    return if defined $is_taken_over;
    $is_taken_over = 0;
    untie $Module::Metadata::VERSION;
    for my $name ( grep { defined &{"Module::Metadata::$_"} } keys %STAND_INS ) {
        delete $Module::Metadata::{$name} if \&{"Module::Metadata::$name"} == $STAND_INS{$name};
    }

    # Private routines are replaced, so a release that no test has compared is left alone.
    my ($digits) = ( $Module::Metadata::VERSION // q{} ) =~ /\A1[.](0000(?:3[7-9]|40))\z/ or return;
    local ( $!, $@, @INC ) = ( 0, q{}, @LOAD_PATH, @INC );
    require Version::Native::Metadata::Reader;
    return $is_taken_over = Version::Native::Metadata::Reader::take_over( 0 + "1$digits" );
}

# The module sets its $VERSION just after perl has compiled its subs, so a tie on that variable
# tells when to replace them. Inside STORE and FETCH, the variable has its plain value.
sub TIESCALAR { return bless [], shift }
sub STORE     { return _take_over() }
sub FETCH     { _load(); return $Module::Metadata::VERSION }

sub _can {
    _load();
    goto &UNIVERSAL::can;
}

sub _autoload {
    my ( $class, $name ) = our $AUTOLOAD =~ /\A(.*)::(.*)\z/s;
    return if $name eq 'DESTROY';
    _load();
    _take_over();
    my ( undef, $file, $line ) = caller;
    goto &{ Module::Metadata->can($name)
          // die qq{Can't locate object method "$name" via package "$class" at $file line $line.\n} };
}

# A relative path would not lead to the reader after a `chdir`.
require Version::Native::Metadata::Reader if index __FILE__, q{/};

if ( $INC{$FILE} ) {
    _take_over();
}
else {
    Version::Native::_define( "Module::Metadata::$_", $STAND_INS{$_} ) for keys %STAND_INS;

    # UNIVERSAL::VERSION reads the variable only if it seems to be defined.
    $Module::Metadata::VERSION = 0;
    tie $Module::Metadata::VERSION, __PACKAGE__;
}

1;

__END__

=head1 NAME

Version::Native::Metadata - a native line loop for Module::Metadata

=head1 SYNOPSIS

    use Version::Native::Backend qw(version Module::Metadata);

    my $version = Module::Metadata->new_from_file($path)->version;

=head1 DESCRIPTION

L<Version::Native::Backend> loads this module; do not load it yourself. It waits
until the program loads L<Module::Metadata>, or first calls it, so a C<use lib>
still chooses that module and all that it uses. If the release is one of 1.000037
to 1.000040, it then replaces the routines in which the module opens and reads a
file. Any other release is left as it is.

The results, warnings and errors stay the module's own. Its own loop still reads
a file whose version is computed or needs repair, one with a byte-order mark, and
a handle that is tied, is a pipe, has a layer or has been read from. So Module::Metadata still runs
code from the files that it reads. L<Version::Native::Source> never does.

=head1 FUNCTIONS

=head2 is_active

    my $is_native = Version::Native::Metadata::is_active();

Loads Module::Metadata, and tells whether its loop was replaced. Programs should ask
L<Version::Native::Backend/taken_over>.

=cut
