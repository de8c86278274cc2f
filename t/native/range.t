use 5.026;
use warnings;

use lib 't/lib';
use Test::More;
use TestKit qw(error_of);
use Version::Native::Range;
use version ();

sub range { my ($text) = @_; return Version::Native::Range->new($text) }

my %CANONICAL = (
    '1.2'                  => '1.2',
    '0'                    => '0',
    '>=1.2.3,<2,!=1.5,!=3' => '>= v1.2.3, < 2, != 1.5',
    '1 .. 2'               => '>= 1, <= 2',
    '1.0..1'               => '== 1.0',
    ' > .5 , '             => '> 0.5',
    '== 1, != 2'           => '== 1',
);
is range($_)->as_string, $CANONICAL{$_}, "'$_'" for sort keys %CANONICAL;

my $range = range('>= 1.2, != 1.5, < 3');
my @items = ( '1.10', '1.9', 1.5, version->new('v2.0.0'), undef, v2.1, '3' );
is_deeply [ map { 0 + $range->accepts($_) } @items ], [ 0, 1, 0, 1, 0, 1, 0 ], 'accepts';
is_deeply [ $range->filter(@items) ],                 [ @items[ 1, 3, 5 ] ],   'filter';
is scalar $range->filter(@items), 3, 'filter counts';
is $range->intersect( range('< 2.5'), '1.6' ) . " from $range", '>= 1.6, < 2.5 from >= 1.2, < 3, != 1.5',
  'intersect makes a new range';
ok range('0'), 'a range is always true';

my %ERRORS = (
    q{ }               => 'The range is empty; 0 accepts any version',
    '1, ~2'            => q{Bad predicate '~2': Invalid version format (non-numeric data)},
    '1,,2'             => q{Bad predicate '': Invalid version format (version required)},
    '>= 2, != 5, <= 1' => q{No version can meet both '>= 2' and '<= 1'},
    '> 1, <= 1'        => q{No version can meet both '<= 1' and '> 1'},
    '== 1, != 1.0'     => q{No version can meet both '== 1' and '!= 1.0'},
);
is error_of   { range($_) },                $ERRORS{$_}, "'$_' is refused" for sort keys %ERRORS;
is error_of   { $range->intersect('4') },   q{No version can meet both '< 3' and '4'}, 'nothing in common';
is error_of   { $range->filter( 2, 'x' ) }, q{Invalid version format (non-numeric data): 'x' at index 1}, 'a bad item';
like error_of { $range->accepts("2\n") }, qr/invalid data after the version/, 'what version.pm only warns of';

done_testing;
