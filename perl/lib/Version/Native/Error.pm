package Version::Native::Error;

use 5.026;
use warnings;

our $VERSION = '0.001000';

use overload q{""} => 'as_string', bool => sub { 1 }, fallback => 1;

sub message { my ($self) = @_; return $self->{message} }
sub file    { my ($self) = @_; return $self->{file} }
sub line    { my ($self) = @_; return $self->{line} }

sub as_string {
    my ($self) = @_;
    return "$self->{message} at $self->{file} line $self->{line}.\n";
}

1;

__END__

=head1 NAME

Version::Native::Error - what the native Changes::Version's error method returns

=head1 SYNOPSIS

    my $version = Changes::Version->new($text) // die Changes::Version->error;

=head1 METHODS

=head2 message

    my $message = $error->message;

Returns what went wrong.

=head2 file, line

    my ( $file, $line ) = ( $error->file, $error->line );

Return where the call that failed was made.

=head2 as_string

    warn $error->as_string;

Returns all three, as C<die> would print them. The object stringifies to this.

=cut
