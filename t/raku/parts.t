use 5.026;
use warnings;

use lib 't/lib';
use Test::More;
use utf8;
use TestKit qw(error_of);
use Version::Native::Raku;

# The input, its Str, its flags, and its parts.
my @CASES = (
    [ '1.0.1',              '1.0.1',              q{},             1, 0,    1 ],
    [ '1.0.1+',             '1.0.1+',             'plus',          1, 0,    1 ],
    [ '1.2.3',              '1.2.3',              q{},             1, 2,    3 ],
    [ '1.2.3+',             '1.2.3+',             'plus',          1, 2,    3 ],
    [ '1.2.3-',             '1.2.3-',             'minus',         1, 2,    3 ],
    [ '1.*.3',              '1.*.3',              'whatever',      1, q{*}, 3 ],
    [ '0.and.some.*.stuff', '0.and.some.*.stuff', 'whatever',      qw(0 and some * stuff) ],
    [ '007b_c--2',          '007.b_c.2',          q{},             7, 'b_c', 2 ],
    [ '٣α²',                '٣.α',                q{},             3, 'α' ],
    [ "e\x{301}",           'é',                  q{},             'é' ],
    [ '0' . '9' x 30,       '0' . '9' x 30,       q{},             '9' x 30 ],
    [ v1.22,                '1.22',               q{},             1, 22 ],
    [ q{*},                 q{*},                 'minuswhatever', q{*} ],
    [ '*.',                 q{*},                 'whatever',      q{*} ],
    [ q{},                  q{},                  q{} ],
);
for my $index ( keys @CASES ) {
    my ( $input, $string, $flags, @parts ) = @{ $CASES[$index] };
    my $version = Version::Native::Raku->new($input);
    is_deeply [
        "$version", $version->Str, $version->gist, join( q{}, grep { $version->$_ } qw(plus minus whatever) ),
        $version->parts
      ],
      [ $string, $string, "v$string", $flags, @parts ], "case $index";
}

ok( Version::Native::Raku->new(0), 'a version is always true' );
like error_of { Version::Native::Raku->new(1)->Capture },   qr/\AX::Cannot::Capture/, 'Capture throws';
like error_of { Version::Native::Raku->new(undef) },        qr/not from 'undef'/,     'undef';
like error_of { Version::Native::Raku->new("1.\x{d800}") }, qr/not valid UTF-8/,      'a surrogate';

done_testing;
