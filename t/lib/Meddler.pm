package Meddler;

# Values that run code whenever they are read: as a tied scalar, array or hash,
# or as an object that overloads its conversions.

use 5.026;
use warnings;

use overload map { $_ => 'FETCH' } qw("" 0+ bool);
use overload fallback => 1;

sub new { my ( $class, $value, $code ) = @_; return bless { value => $value, code => $code }, $class }

sub TIESCALAR { my (@arguments) = @_; return new(@arguments) }
sub TIEARRAY  { my (@arguments) = @_; return new( 'Meddler::Array', @arguments[ 1, 2 ] ) }
sub TIEHASH   { my (@arguments) = @_; return new( 'Meddler::Hash',  @arguments[ 1, 2 ] ) }

# The code may free this very object, so the value is taken first.
sub FETCH {
    my ($self) = @_;
    my ( $value, $code ) = @{$self}{qw(value code)};
    $code->();
    return $value;
}

sub STORE { my ( $self, $value ) = @_; $self->{value} = $value; return $self->Meddler::FETCH }

## no critic (ProhibitMultiplePackages, RequireArgUnpacking)

package Meddler::Array {
    sub FETCH     { return Meddler::FETCH( $_[0] )->[ $_[1] ] }
    sub FETCHSIZE { return scalar @{ Meddler::FETCH( $_[0] ) } }
    sub STORE     { return Meddler::FETCH( $_[0] )->[ $_[1] ] = $_[2] }
    sub STORESIZE { return $#{ Meddler::FETCH( $_[0] ) } = $_[1] - 1 }
    sub CLEAR     { return }
}

package Meddler::Hash {
    sub FETCH    { return Meddler::FETCH( $_[0] )->{ $_[1] } }
    sub EXISTS   { return exists Meddler::FETCH( $_[0] )->{ $_[1] } }
    sub STORE    { return Meddler::FETCH( $_[0] )->{ $_[1] } = $_[2] }
    sub DELETE   { return delete Meddler::FETCH( $_[0] )->{ $_[1] } }
    sub FIRSTKEY { keys %{ $_[0]{value} }; return NEXTKEY( $_[0] ) }
    sub NEXTKEY  { return scalar each %{ $_[0]{value} } }
    sub CLEAR    { return }
}

1;
