use 5.026;
use warnings;

use lib 't/lib';
use Test::More;
use Version::Native::Backend 'Changes::Version';

# The answer, the version, and the predicates.
my @CASES = (
    [ 1, '0.1.1',   '0.1.1' ],
    [ 1, '0.1.1',   '0.1.1', '> 0, < 0.2, != 0.1.0' ],
    [ 0, '0.1.1',   '0.1.1', '> 0.1.1' ],
    [ 0, '0.2.4',   '0.2.5..0.3.4' ],
    [ 1, '0',       '0' ],
    [ 0, '2.03',    '2.3' ],
    [ 0, '1',       '0' ],
    [ 1, '1',       '> 0' ],
    [ 1, '0.1.2',   '0.1.0..0.2.0' ],
    [ 1, '1',       '> 0, < 2' ],
    [ 1, '1.02.30', '1.01.27 .. 1.02.31, != 1.02.29' ],
    [ 1, 'v1.2.3',  '> = v1 . 2 . 3' ],
    [ 1, 'v1.2.3',  v1.2.3 ],
    [ 0, '1.5',     '> 2, < 1' ],
);
for my $case (@CASES) {
    my ( $expected, $text, @predicates ) = @{$case};
    is( Changes::Version->satisfy( $text, @predicates ),    $expected, "$text on the class" );
    is( Changes::Version->new($text)->satisfy(@predicates), $expected, "$text on an object" );
}

done_testing;
