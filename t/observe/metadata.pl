# Prints all that Module::Metadata does with each file in a list.

use 5.026;
use warnings;

use Carp qw(croak);
use Module::Metadata;
use Observe qw(observe);
use TestKit qw(lines_of);

my @OPTIONS = ( [], [ collect_pod => 1 ], [ collect_pod => 1, decode_pod => 1 ] );
my @LAYERS  = ( q{}, q{}, ':crlf', ':encoding(latin1)' );

# What is left of a handle shows how much of it was read.
sub from_handle {
    my ( $path, $layer, @options ) = @_;
    open my $handle, "<$layer", $path or croak "$path: $!";
    my $skipped = $layer ? undef : <$handle>;
    my @seen    = ( Module::Metadata->new_from_handle( $handle, $path, @options ), "$.", scalar <$handle> );
    close $handle or croak "$path: $!";
    return @seen;
}

my @paths = lines_of(shift);
for my $index ( keys @paths ) {
    my ( $path, @options ) = ( $paths[$index], @{ $OPTIONS[ $index % @OPTIONS ] } );
    my @seen = observe { Module::Metadata->new_from_file( $path, @options ) };
    push @seen, observe { from_handle( $path, $LAYERS[ $index / 2 % @LAYERS ], @options ) } if $index % 2;

    # Each evaluation gets a serial number, and the backend makes fewer.
    say join ' | ', $path, map { s/(_version::p|[(]eval |column )[0-9]+/$1/gr } @seen;
}
