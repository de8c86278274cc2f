# Times vsort and filter, and their peers on the original version.pm, in milliseconds.

use 5.026;
use warnings;

use lib 'benches';
use Bench qw(fastest list_of);
use CPAN::Meta::Requirements;
use Version::Native qw(vsort);

my $text         = '>= 0.5, != 1.5, < 50';
my $range        = Version::Native::Range->new($text);
my $requirements = CPAN::Meta::Requirements->from_string_hash( { Module => $text } );

for my $kind (qw(real distinct)) {
    my @list = list_of( $kind, 50_000 );
    my %work = (
        'vsort'      => sub { my @sorted = vsort(@list) },
        'vsort peer' => sub {
            my @sorted = sort { $a <=> $b } map { version->parse($_) } @list;
        },
        'filter'      => sub { my @kept = $range->filter(@list) },
        'filter peer' => sub {
            my @kept = grep { $requirements->accepts_module( Module => $_ ) } @list;
        },
    );
    say "$kind $_\t", 1e3 * fastest( 5, $work{$_} ) for sort keys %work;
}
