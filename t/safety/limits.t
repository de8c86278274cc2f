use 5.026;
use warnings;

use lib 't/lib';
use Test::More;
use TestKit qw($PERL run @WITH_BUILD);

# Work in proportion to any of these numbers would take far more memory than the cap.
my $PROGRAM = <<'PERL';
use Version::Native::Backend qw(version Perl::Version Changes::Version);
use Version::Native qw(vkey vnext vsort);
my $huge    = '1' . '.1' x 10_000_000;
my $many    = '.1' x 32_768;
my $mutable = Perl::Version->new('1.2');
my $changes = Changes::Version->new('v1.2.3');
my $long    = Changes::Version->new( '1' . '.1' x 30_000 );
my $wide    = Perl::Version->new( '1.2.' . '0' x 60_000 );
my @calls   = (
    ( map { my $class = $_; sub { $class->new($huge) } } qw(version Perl::Version Changes::Version Version::Native::Range Version::Native::Raku) ),
    ( map { my $function = $_; sub { $function->($huge) } } \&vkey, \&vnext, \&vsort ),
    sub { version->new($many) },
    sub { version->new(1) <=> $huge },
    sub { version->from_tuple( (1) x 40_000 ) },
    sub { Perl::Version->new( ( '1' x 60_000 ) x 20_000 ) },
    sub { $mutable->components(2e9) },
    sub { $mutable->component( 2e9, 1 ) },
    sub { $mutable->components( [ (1) x 40_000 ] ) },
    sub { $wide->components(30_000); "$wide" },
    sub { Changes::Version->new($many) },
    sub { $changes->inc(2e9) },
    sub { $changes->extra( [ (1) x 40_000 ] ) },
    sub { $changes->format($huge) },
    sub { $changes->format( [ ( '1' x 60_000 ) x 200 ] ) },
    sub { $changes->satisfy($huge) },
    sub { $long->format( '%d' x 30_000 ) },
    sub { Version::Native::Raku->new( '*' x 40_000 ) },
);
for my $call (@calls) {
    undef $Changes::Version::ERROR;
    print eval { $call->(); Changes::Version->error // "accepted\n" } // $@;
}
print "$mutable $changes\n";
PERL

# An emulator needs address space of its own, so qemu is told to cap only its program's.
my $cap = $ENV{PLVER_EMULATOR} ? 'export QEMU_RESERVED_VA=512M' : 'ulimit -v 500000';
my ( $output, $status ) = run( 'sh', '-c', $cap . ' && exec "$0" "$@"', $PERL, @WITH_BUILD, '-e', $PROGRAM );
my @lines = split /\n/, $output;
is $status,       0,            'it runs under a memory cap';
is pop @lines,    '1.2 v1.2.3', 'the objects are as they were';
is scalar @lines, 24,           'every call answered';
like $_, qr/[(]the limit is \d+/, 'with the limit' for @lines;

done_testing;
