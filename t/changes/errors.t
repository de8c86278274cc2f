use 5.026;
use warnings;

use lib 't/lib';
use Test::More;
use Hash::Util ();
use Storable   qw(dclone);
use TestKit    qw(error_of warnings_of);
use Version::Native::Backend 'Changes::Version';

my %CONSTRUCTORS = (
    q{Invalid version '1.x'}                        => ['1.x'],
    q{Invalid version '1_2'}                        => ['1_2'],
    q{No version string was provided.}              => [q{}],
    q{Unknown option 'mayor'}                       => [ mayor                 => 1 ],
    q{Options must be pairs, or one hash reference} => [ { major => 1 }, minor => 2 ],
);
for my $message ( sort keys %CONSTRUCTORS ) {
    is_deeply [ Changes::Version->new( @{ $CONSTRUCTORS{$message} } ) ], [], 'a failure is an empty list';
    is( Changes::Version->error->message, $message, $message );
}
like( Changes::Version->error . q{}, qr/ at \Q${\__FILE__}\E line \d+[.]\n\z/, 'the error stringifies with its place' );

my $version = Changes::Version->new('v1.2.3_4');
my $before  = dclone( { %{$version} } );
is $version->error, undef, 'an object starts with no error';

my @CALLS = (
    [ qr/\AUnsupported version fragment 'micro'/, inc => 'micro' ],
    [ qr/\AUnsupported version fragment '0'/,     dec => 0 ],
    [ qr/\ANo version fragment .* decrease/,      'dec' ],
    [ qr/too many components: '2000000000'/,      inc          => 2e9 ],
    [ qr/must be an integer.*'-1'/,               inc          => 'minor', -1 ],
    [ qr/too large/,                              inc_major    => '9223372036854775807' ],
    [ qr/must be an integer.*'1[.]5'/,            major        => 1.5 ],
    [ qr/must be an integer.*'x'/,                extra        => [ 1, 'x' ] ],
    [ qr/must be an integer.*'undef'/,            extra        => [undef] ],
    [ qr/too large/,                              minor        => '0' x 19 . '1' ],
    [ qr/too long/,                               rc           => 'x' x 65_537 ],
    [ qr/array reference/,                        extra        => 4 ],
    [ qr/\AUnsupported version type 'roman'/,     type         => 'roman' ],
    [ qr/\AUnsupported version fragment 'x'/,     default_frag => 'x' ],
    [ qr/\AUnsupported target 'opensource'/,      target       => 'opensource' ],
    [ qr/\ANo pattern/,                           'format' ],
    [ qr/\AFormat must be a string or an array/,  pattern => {} ],
    [ qr/\ABad predicate '~1'/,                   satisfy => '< 1', '~1' ],
    [ qr/\ANo predicate/,                         'satisfy' ],
);
for my $call (@CALLS) {
    my ( $message, $method, @arguments ) = @{$call};
    is scalar $version->$method(@arguments), undef, "$method fails";
    like $version->error->message, $message, 'and says why';
}

my $ran       = 0;
my @OPERATORS = (
    [ qr/\AIllegal division by zero/,            sub { $version / 0 } ],
    [ qr/\AIllegal division by zero/,            sub { 1 / Changes::Version->new('v1.0.0') } ],
    [ qr/not a finite number: '\$ran[+][+]'/,    sub { $version + '$ran++' } ],
    [ qr/not a finite number/,                   sub { $version * 9**9**9 } ],
    [ qr/too large/,                             sub { $version + 1e30 } ],
    [ qr/\AThis operation % is not supported/,   sub { $version % 2 } ],
    [ qr/\AThis operation abs is not supported/, sub { abs $version } ],
    [ qr/\AThis operation neg is not supported/, sub { -$version } ],
    [ qr/\AThis operation x is not supported/,   sub { $version x 2 } ],
    [ qr/\AThis operation x is not supported/,   sub { 2 x $version } ],
    [ qr/\AThis operation ~ is not supported/,   sub { ~$version } ],
);
for my $operator (@OPERATORS) {
    my ( $message, $code ) = @{$operator};
    my $warnings = warnings_of { is scalar $code->(), undef, 'a bad operation gives undef' };
    like "@{$warnings}", $message, 'and warns';
}
is $ran, 0, 'an operand is never run';
is_deeply warnings_of { no warnings 'Changes::Version'; $version /= 0 }, [], 'the warning has a category';    ## no critic (ProhibitNoWarnings)
warnings_of { $version %= 2; $version**= 2; $version x= 2 };
is_deeply [ "<$version>", !$version ], [ '<v1.2.3_4>', q{} ], 'its text and its truth are no operators';
is error_of { $version == 'x' },                        q{Invalid version 'x'}, 'a comparison with nonsense croaks';
is $version->satisfy( Version::Native::Range->new(1) ), undef,                  'a range object is no predicate';
Hash::Util::lock_keys( %{$version}, keys %{$version}, '_reset' );
like error_of { $version->$_(1) }, qr/read-only/, "$_ on a locked hash" for qw(inc_minor pretty);
is_deeply [ map { "$_" } $version + 1, 9 - $version, $version->target ], [qw(v1.3.0 7 perl)], 'which can still be read';
is_deeply { %{$version} }, $before, 'nothing changed the object';

for my $method (qw(major clone normal format is_alpha reset)) {
    my $croak = eval { Changes::Version->$method( $method eq 'format' ? '%R' : () ) } // $@;
    like $croak, qr/\AInvalid Changes::Version object at \Q${\__FILE__}\E /, "a croak in $method names its caller";
}
is_deeply warnings_of { $version->error(undef); $version->normal( undef, 1 ) }, [],
  'undef draws no warning from inside';

my $subject = Changes::Version->new(1);
Changes::Version->satisfy( $subject, '~1' );
is $subject->error, undef, q{a class method's failure is not its argument's};

package Quiet {    ## no critic (ProhibitMultiplePackages)
    no warnings;    ## no critic (ProhibitNoWarnings)
    use parent -norequire, 'Changes::Version';
    sub spoil { my ($self) = @_; return $self / 0 }
}
my $heard = warnings_of { Quiet->new(1)->spoil };
like "@{$heard}", qr/division by zero/, q{a subclass's caller decides on a warning};

done_testing;
