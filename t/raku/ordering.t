use 5.026;
use warnings;

use lib 't/lib';
use Test::More;
use utf8;
use Version::Native::Raku;

sub raku { my ($text) = @_; return Version::Native::Raku->new($text) }

# Each list rises, and the versions within a string are equal.
my @LADDERS = (
    [
        '1.2.0.999',
        '1.2.1_01 1.2.1_1 1.2.1._1 1.2.1._.1 001.0002.0000000001._.00000000001 1.2.1._.1.0.0.0.0.0',
        qw(1.2.1_2 1.2.1_003 1.2.1a1),
        '1.2.1alpha1.0 1.2.1alpha1 1.2.1.alpha1 1.2.1alpha.1 1.2.1.alpha.1 1.2-1+alpha/1',
        qw(1.2.1b1 1.2.1.beta1 1.2.1.gamma 1.2.1α1 1.2.1β1 1.2.1γ 1.2.1),
    ],
    [
        qw(0.2 1.* 1.*+ 1.0 1.0.1 1.0.1+ 1.2-),
        '1.2 1.2.0 1.2.0.0.0.0.0 ١.٢',
        qw(1.2+ 1.2.3 1.3 1.10 2 2.1 2.2.3 3 3.2 5.2.3)
    ],
    [ '* *-', '*. *.0', '*+', 'a', 0 ],
    [ qw(2 6.* 6.c 6.d 6.zz 6 12.3.4 18446744073709551616 18446744073709551617), '9' x 100 ],
);
for my $ladder (@LADDERS) {
    my @ranked = map {
        my $rank = $_;
        map { [ $rank, $_ ] } split q{ }, $ladder->[$rank]
    } keys @{$ladder};
    my @wrong = map {
        my ( $rank, $text ) = @{$_};
        grep { ( raku($text) <=> raku( $_->[1] ) ) != ( $rank <=> $_->[0] ) } @ranked
    } @ranked;
    is_deeply \@wrong, [], 'every pair of ' . @ranked . ' is in order';
}
is_deeply [ grep { raku("6.$_") <= 2 } 'c' .. 'zz' ],           [],        'every 6.letter is above 2';
is_deeply [ '1.10' cmp raku('1.9'), raku('1.9')->cmp('1.10') ], [ 1, -1 ], 'against a string';

my %MATCHES = (
    '1.0.1'               => { '1.*' => 1, '1.*.1' => 1 },
    '0.and.anything.else' => { '0+'  => 1 },
    '1.2'                 => {
        '1.0'   => 0,
        '1.0+'  => 1,
        '1.2'   => 1,
        '6.2'   => 0,
        '1.2.0' => 1,
        '1.2+'  => 1,
        '1.0-'  => 0,
        '1.2-'  => 1,
        '1.3+'  => 0,
        '1.3-'  => 1
    },
    '1.2.0' => { '1.2'   => 1 },
    '1.2.3' => { '1'     => 1, '2'    => 0 },
    '5'     => { '1.2+'  => 1, '5.2-' => 1 },
    '5.2'   => { '5.2.*' => 1 },
    '5.2.3' => { '5.2.*' => 1, '5.3.*' => 0 },
    '1.a'   => { '1.2+'  => 1, '1.2-'  => 0 },
);
for my $text ( sort keys %MATCHES ) {
    is_deeply {
        map { $_ => 0 + raku($_)->accepts( raku($text) ) } keys %{ $MATCHES{$text} }
    }, $MATCHES{$text}, "what accepts $text";
}

done_testing;
