use 5.026;
use warnings;

use lib 't/lib';
use Test::More;
use EveryCall qw(every_call);
use Meddler;
use Scalar::Util qw(reftype);
use TestKit      qw(error_of warnings_of);

# Perl code runs in the middle of each call, from every place that it can. These
# tests are at their strongest under valgrind, where CI runs them too.

sub contents {
    my ($value) = @_;
    my $type = reftype($value) // return;
    return $type eq 'HASH' ? \( @{$value}{ sort keys %{$value} } ) : $type eq 'ARRAY' ? \( @{$value} ) : ();
}

# References to every scalar in and under a list.
sub places {
    my (@references) = @_;
    return map { $_, places( contents( ${$_} ) ) } @references;
}

my %TRAPS = (
    'a tied scalar'       => sub { my ( $place, $code ) = @_; tie ${$place}, 'Meddler', ${$place}, $code },
    'an overloaded value' =>
      sub { my ( $place, $code ) = @_; !ref ${$place} && ( ${$place} = Meddler->new( ${$place}, $code ), 1 ) },
    'a tied container' => sub {
        my ( $place, $code ) = @_;
        my $type = reftype( ${$place} ) // return;
        return $type eq 'HASH' ? tie %{ ${$place} }, 'Meddler', { %{ ${$place} } }, $code : tie @{ ${$place} },
          'Meddler', [ @{ ${$place} } ], $code;
    },
);

# Each way to meddle is given the arguments, and runs on the nth read.
my %MISCHIEF = (
    dies    => sub { die "meddled\n" },
    frees   => sub { my ($arguments) = @_; @{$arguments} = () },
    empties =>
      sub { my ($arguments) = @_; reftype($_) eq 'HASH' ? %{$_} = () : undef @{$_} for reverse containers($arguments) },
    overwrites => sub {
        my ($arguments) = @_;
        ${$_} = '9' x 300 for grep { !tied ${$_} } map { contents($_) } reverse containers($arguments);
    },
);

# The arrays and hashes in and under $value, without reading any that is tied.
sub containers {
    my ($value) = @_;
    my $type = reftype($value) // return;
    return if ref $value eq 'Meddler' || ( $type eq 'HASH' ? tied %{$value} : tied @{$value} );
    return $value, map { containers( ${$_} ) } grep { !tied ${$_} } contents($value);
}

# Calls with a trap at one place. Returns how often it sprang, and the outcome.
sub trapped {
    my ( $call, $trap, $index, $mischief, $nth ) = @_;
    my ( $reads, $is_armed, @results ) = ( 0, 0 );
    my @arguments = $call->{arguments}->();
    my $spring    = sub { $mischief->( \@arguments ) if $is_armed && ++$reads == $nth };
    $trap->( ( places( \(@arguments) ) )[$index], $spring ) or return 0;
    $is_armed = 1;
    my $error = error_of { @results = $call->{code}->(@arguments) };
    $is_armed  = 0;
    @arguments = ();
    return $reads, $error, join q{ }, map { ref ? ref : $_ // 'undef' } @results;
}

for my $call ( every_call() ) {
    my @arguments = $call->{arguments}->();
    my $count     = () = places( \(@arguments) );
    my ( $sprung, @swallowed, @errors ) = (0);
    my $warnings = warnings_of {
        for my $kind ( sort keys %TRAPS ) {
            for my $index ( 0 .. $count - 1 ) {
                my ($reads) = trapped( $call, $TRAPS{$kind}, $index, sub { }, 0 );
                for my $nth ( grep { $_ <= 3 || $_ == $reads } 1 .. $reads ) {
                    my %errors =
                      map { $_ => ( trapped( $call, $TRAPS{$kind}, $index, $MISCHIEF{$_}, $nth ) )[1] } keys %MISCHIEF;
                    push @swallowed, "$kind at $index" if ( $errors{dies} // q{} ) ne "meddled\n";
                    push @errors,    grep { defined } values %errors;
                    $sprung++;
                }
            }
        }
    };

    # A freed scalar stays in perl's arena, out of valgrind's sight, but perl notices.
    my @faults = ( @swallowed, grep { /unreferenced|freed|Bizarre|panic|Internal error/ } @errors, @{$warnings} );
    is_deeply [ $sprung > 0, @faults ], [1], "$call->{name} survives $sprung interruptions, and passes on each death";
}

subtest 'code that jumps out of a call, as `skip` does, never runs what follows twice' => sub {
    my $jump = sub { no warnings 'exiting'; last BLOCK };    ## no critic (ProhibitNoWarnings)
    for my $call ( every_call() ) {
        my @arguments = $call->{arguments}->();
        my $count     = () = places( \(@arguments) );
        my $passes    = 0;
        for my $trap ( values %TRAPS ) {
            for my $index ( 0 .. $count - 1 ) {
              BLOCK: { trapped( $call, $trap, $index, $jump, 1 ) }
                $passes++;
            }
        }
        is $passes, $count * keys %TRAPS, $call->{name};
    }
};

subtest 'a tie alone changes no result' => sub {
    for my $call ( every_call() ) {
        my @arguments = $call->{arguments}->();
        my $count     = () = places( \(@arguments) );
        my $expected  = ( trapped( $call, sub { 1 }, 0, sub { }, 0 ) )[2];
        my @results   = map {
            my $trap = $TRAPS{$_};
            map {
                ( trapped( $call, $trap, $_, sub { }, 0 ) )[2] // ()
            } 0 .. $count - 1
        } 'a tied scalar', 'a tied container';
        is_deeply [ grep { $_ ne $expected } @results ], [], $call->{name};
    }
};

# Looking for a method in a class with a missing parent warns.
warnings_of {
    local @Orphan::ISA = qw(Missing Perl::Version);
    my @errors = map { interrupted_increment($_) } 1 .. 4;
    is_deeply [ grep { defined && !/out of range|\AInvalid/ } @errors ], [], 'a method lookup runs a warning handler';
};

sub interrupted_increment {
    my ($remaining) = @_;
    my $version     = Perl::Version->new('1.2.3');
    my $components  = $version->{version};
    bless $version, 'Orphan';
    local $SIG{__WARN__} = sub { undef @{$components} if --$remaining == 0 };
    return error_of { Perl::Version::increment( $version, 1 ) };
}

my @list = ( '3', '1;' . q{ } x 50, '2' );
local $SIG{__WARN__} = sub { $list[1] = 'x' x 500; @list = () };
is scalar( () = Version::Native::vsort(@list) ), 3, 'a warning handler empties the list being sorted';
@list = ( undef, '1.2;' . q{ } x 50 );
is( version->new( $list[1] )->stringify, '1.2', 'or replaces the text being parsed' );

done_testing;
