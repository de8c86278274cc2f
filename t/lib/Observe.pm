package Observe;

# Seeded inputs, and a record of all that a call does, for the scripts in
# t/observe. Each script is run on an original and on the backend.

use 5.026;
use warnings;

use Exporter qw(import);

our @EXPORT_OK = qw(chance digits mutated observe pick plausible shown);

srand( $ENV{PLVER_SEED} // 1 );

sub pick   { my (@choices) = @_; return $choices[ rand @choices ] }
sub chance { my ($odds)    = @_; return rand() < $odds }

# Mostly short, and rich in the zeros and nines where rules change.
sub digits {
    my ($longest) = @_;
    return join q{}, map { pick( 0, 0, 9, int rand 10, int rand 10 ) } 0 .. rand( chance(0.9) ? 3 : $longest );
}

sub plausible {
    my ($longest) = @_;
    my $points    = pick( 0, 1, 1, 1, 1, 2, 2, 3, 6 );
    my $text      = ( chance(0.25) ? 'v' : q{} ) . join q{.}, map { digits($longest) } 0 .. $points;
    $text .= digits(6)       if $points == 1 && chance(0.4);
    $text .= '_' . digits(4) if chance(0.2);
    return $text;
}

# $text with a few of @insertions put in, or put in place of a character.
sub mutated {
    my ( $text, @insertions ) = @_;
    substr $text, pick( 0, length $text, rand( 1 + length $text ) ), pick( 0, 0, 1 ), pick(@insertions) for 0 .. rand 2;
    return $text;
}

# A value on one line, with the keys and contents of any object.
sub shown {
    my ($value) = @_;
    no overloading;
    return 'undef'                                               if !defined $value;
    return '[' . join( q{,}, map { shown($_) } @{$value} ) . ']' if ref $value eq 'ARRAY';
    return ref($value) . '{' . join( q{,}, map { "$_=" . shown( $value->{$_} ) } sort keys %{$value} ) . '}'
      if ref $value;
    return q{'} . $value =~ s/([^ -~])/sprintf '\\x{%x}', ord $1/ger . q{'};
}

# The results, warnings and error of a block, on one line.
sub observe : prototype(&) {
    my ($code) = @_;
    my ( @warnings, @results );
    local $SIG{__WARN__} = sub { push @warnings, @_ };
    my $error = eval { @results = $code->(); 1 } ? undef : $@ =~ s/0x[0-9a-f]+/ADDRESS/r;
    return
        shown( \@results )
      . ( @warnings ? ' warns ' . shown( \@warnings ) : q{} )
      . ( $error    ? ' dies ' . shown($error)        : q{} );
}

1;
