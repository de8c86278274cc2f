use 5.026;
use warnings;

use lib 't/lib';
use Test::More;
use TestKit qw(error_of);
use Version::Native::Backend;

# A subclass's method leaves by `last` or `goto`, past the XS that called it.

## no critic (ProhibitNoStrict, ProhibitNoWarnings, ProhibitGoto)

# The parent, the method that is overridden, and a call that reaches it.
my @CASES = (
    [ 'Perl::Version', alpha      => sub { shift->inc_version } ],
    [ 'Perl::Version', component  => sub { shift->revision } ],
    [ 'Perl::Version', components => sub { shift->set('1.3') } ],
    [ 'Perl::Version', increment  => sub { shift->inc_alpha } ],
    [ 'Perl::Version', vcmp       => sub { Perl::Version->new(1)->vcmp( shift, 1 ) } ],
    [ 'UNIVERSAL',     isa        => sub { Perl::Version->new(1)->vcmp(shift) } ],
);
my %JUMPS = (
    last => sub { no warnings 'exiting'; last BLOCK },
    goto => sub { no warnings 'exiting'; goto AFTER },
);

for my $case (@CASES) {
    my ( $parent, $method, $call ) = @{$case};
    for my $jump ( sort keys %JUMPS ) {
        my $class = "Jumping::${jump}::$method";
        my ( $jumps, $passes ) = ( 0, 0 );
        my $version = bless Perl::Version->new('1.2.3'), $class;
        {
            no strict 'refs';
            @{"${class}::ISA"}     = $parent;
            *{"${class}::$method"} = sub { $jumps++; $JUMPS{$jump}->() };
        }
        my $error = error_of {
          BLOCK: { $call->($version) }
          AFTER: $passes++;
        };
        like $error, qr/\ALabel not found|\ACan't find label|\ACan't "goto" out/, "$jump from $method dies";
        is "$jumps $passes", '1 0', 'and nothing more runs';
    }
}

done_testing;
