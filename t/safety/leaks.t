use 5.026;
use warnings;

use lib 't/lib';
use Test::More;
use EveryCall qw(every_call);
use Meddler;
use TestKit qw(has_module needs);

needs( has_module('Test::LeakTrace'), 'Test::LeakTrace (libtest-leaktrace-perl)' );
require Test::LeakTrace;

# This counts Perl's scalars. scripts/valgrind runs it to count the bytes of C and Rust.

my $deadly  = Meddler->new( 1, sub { die "meddled\n" } );
my @SPOILED = ( 'x', undef, -1, [], '1;', '99999999999', '1' . '.1' x 40, 'v' x 70_000, $deadly );

sub attempt {
    my ( $call, $index, @replacement ) = @_;
    local $SIG{__WARN__} = sub { die "warned\n" };
    my @arguments = $call->{arguments}->();
    splice @arguments, $index, 1, @replacement if @replacement;
    return eval { my @results = $call->{code}->(@arguments); 1 };
}

for my $call ( every_call() ) {
    my $count = () = $call->{arguments}->();
    my $first = $call->{class} eq 'Version::Native' ? 0 : 1;
    my $calls = sub {
        attempt( $call, 0 ) or BAIL_OUT("$call->{name}: $@");
        for my $index ( $first .. $count - 1 ) {
            attempt( $call, $index, $_ ) for @SPOILED;
        }
        undef ${ $Changes::Version::{ERROR} } if $Changes::Version::{ERROR};    ## no critic (ProhibitPackageVars)
    };

    # The first runs fill perl's own caches.
    $calls->() for 1 .. 2;
    is Test::LeakTrace::leaked_count( \&{$calls} ), 0, "$call->{name} leaks on no path";
}

done_testing;
