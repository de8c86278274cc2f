use 5.026;
use warnings;

use lib 't/lib';
use Test::More;
use Scalar::Util qw(dualvar);
use TestKit      qw(error_of warnings_of);
use Version::Native::Backend;

@Subclass::ISA = 'version';

# The input, its original, its components, and its other keys.
my @VALID = (
    [ '1.02',                 '1.02',     [ 1, 20 ] ],
    [ '1.02_03',              '1.02_03',  [ 1, 20, 300 ], alpha => 1, width => 2 ],
    [ ' 1.',                  '1.',       [ 1, 0 ] ],
    [ 'v1',                   'v1',       [ 1, 0, 0 ],  qv => 1 ],
    [ '.1.2',                 '.1.2',     [ 0, 1, 2 ],  qv => 1 ],
    [ '1.2.3_',               '1.2.3_',   [ 1, 2, 3 ],  qv => 1, alpha => 1 ],
    [ '1.2.3_4',              '1.2.3_4',  [ 1, 2, 34 ], qv => 1, alpha => 1 ],
    [ 1.2.3_4,                'v1.2.34',  [ 1, 2, 34 ], qv => 1 ],
    [ 1.10,                   '1.1',      [ 1, 100 ] ],
    [ 1e-6,                   '0.000001', [ 0, 0, 1 ] ],
    [ 42,                     '42',       [42] ],
    [ dualvar( 9.5, '1.50' ), '1.50',     [ 1, 500 ] ],
    [ undef,                  '0',        [0] ],
    [ 'undef',                '0',        [0] ],
    [ "1.2\0x",               '1.2',      [ 1, 200 ] ],
);
for my $class (qw(version Subclass)) {
    for my $row (@VALID) {
        my ( $input, $original, $components, %keys ) = @{$row};
        my $version;
        is_deeply warnings_of { $version = $class->parse($input) }, [], "$original is quiet";
        is_deeply [ ref $version, { %{$version} } ],
          [ $class, { original => $original, version => $components, %keys } ], "$class $original";
    }
}

my %INVALID = (
    q{}       => 'version required',
    '-1'      => 'negative version number',
    'v'       => 'dotted-decimal versions require at least three parts',
    '1.2a'    => 'non-numeric data',
    '1:'      => 'non-numeric data',
    '1.:'     => 'fractional part required',
    '1.2.'    => 'trailing decimal',
    '1_2'     => 'alpha without decimal',
    '1.2_'    => 'misplaced underscore',
    '1.2_3_4' => 'multiple underscores',
    '1.2_3.4' => 'underscores before decimal',
);
is error_of { version->new($_) }, "Invalid version format ($INVALID{$_})", "'$_' is refused" for sort keys %INVALID;

is( version->declare('1.2')->stringify, 'v1.2', 'declare' );
is version::qv('1.2')->stringify, 'v1.2', 'qv as a function';
is( version->new(qw$Revision: 2.7 $)->stringify, 'v2.7', 'the CVS form' );
ok version::is_lax('1_2') && !version::is_strict('1_2'), '1_2 is lax all the same';
is_deeply [ version::is_lax('x') ], [], 'a failed is_lax is an empty list';

done_testing;
