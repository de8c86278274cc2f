use 5.026;
use warnings;

use lib 't/lib';
use File::Temp ();
use Observe    qw(chance digits mutated pick);
use Test::More;
use TestKit qw(has_program needs run run_length same_observations);
use Version::Native::Raku;

needs( has_program('raku'), 'raku (rakudo)' );

my @WORDS = (
    qw(a b B rc alpha _ a_b v), "\x{3b1}",   "\x{e9}",         "e\x{301}",
    "a\x{5b0}",                 "a\x{4e00}", "\x{915}\x{93f}", "\x{2126}"
);
my @NUMBERS = ( "\x{663}", "\x{967}\x{966}", "1\x{ff12}", "\x{1d7d9}" );
my @OTHERS  = ( qw(. - + / ~ *), q{ }, "\x{b2}", "\x{2167}", "\x{301}", "\x{200d}", "\x{1f600}", "\r\n" );

sub part { return chance(0.65) ? pick( 0, 1, 2, digits(8) ) : chance(0.3) ? q{*} : pick( @WORDS, @NUMBERS ) }

sub text {
    return
      join( q{}, map { pick( q{.}, q{.}, q{.}, q{}, pick(@OTHERS) ) x !!$_ . part() } 0 .. rand 4 )
      . pick( q{}, q{}, q{}, q{+}, q{-} );
}

# Before 2023, Rakudo had no final minus, and so did not read a bare `*` as `*-`.
my $has_minus = run( 'raku', '-e', 'print Version.can("minus").elems' );
like $has_minus, qr/\A[01]\z/, 'Rakudo says whether it has a final minus';

# Every Rakudo wraps at 64 bits, and we do not.
sub is_comparable {
    my ($text) = @_;
    return $text !~ /\d{19}/ && ( $has_minus || $text !~ /-\z|\A[*]\z/ );
}

sub codes {
    my ( $separator, $text ) = @_;
    return join $separator, map { ord } split //, $text;
}

my @pairs = grep { is_comparable( $_->[0] ) } [ q{}, q{+} ], [ q{*}, '*.0' ], [ '*.', '*.0' ], [ q{+}, 1 ],
  [ q{-}, q{} ];
while ( @pairs < run_length(5000) ) {
    my $left = text();
    my $right =
        chance(0.3) ? text()
      : chance(0.5) ? mutated( $left, @WORDS, @OTHERS, 0, 1 )
      :               $left . pick( '.0', '.1', '.a', q{+}, '.*' );
    push @pairs, chance(0.5) ? [ $left, $right ] : [ $right, $left ] if is_comparable($left) && is_comparable($right);
}

my $input = File::Temp->new;
say {$input} join q{,}, map { codes( q{ }, $_ ) } @{$_} for @pairs;
$input->flush;

my $ours = q{};
for my $pair (@pairs) {
    my ( $left, $right ) = map { Version::Native::Raku->new($_) } @{$pair};
    my $parts = join q{,}, map { /\A[0-9]+\z/ ? $_ : 'w' . codes( q{.}, $_ ) } $left->parts;
    my @facts = map { 0 + $_ } $left->plus, $left->minus, $left->whatever, $left <=> $right, $left->accepts($right);
    $ours .= codes( q{.}, $left->Str ) . " [$parts] @facts\n";
}
same_observations( [ $ours, 0 ], [ run( 'raku', 't/observe/version.raku', "$input" ) ], run_length(5000), 'Rakudo' );

done_testing;
