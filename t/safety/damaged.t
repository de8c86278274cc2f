use 5.026;
use warnings;

use lib 't/lib';
use Test::More;
use EveryCall qw(every_call sample);
use TestKit   qw(error_of);

my %COMPONENT_DAMAGE = (
    'no array'       => sub { delete $_[0]{version} },
    'a number'       => sub { $_[0]{version} = 1 },
    'a hash'         => sub { $_[0]{version} = {} },
    'a hole'         => sub { delete $_[0]{version}[0] },
    'a nested array' => sub { $_[0]{version}[0]    = [] },
    'a vast array'   => sub { $#{ $_[0]{version} } = 40_000 },
);

# For each class: the methods that must notice, and the kinds of damage.
my @CASES = (
    [ 'version',       [qw(normal numify tuple boolean to_decimal)], %COMPONENT_DAMAGE ],
    [ 'Perl::Version', [qw(stringify normal numify inc_revision)],   %COMPONENT_DAMAGE ],
    [
        'Perl::Version',
        ['stringify'],
        'an array as format'   => sub { $_[0]{format} = [] },
        'a hole in printf'     => sub { delete $_[0]{format}{printf}[0] },
        'a reference as alpha' => sub { $_[0]{alpha}          = \1 },
        'two billion fields'   => sub { $_[0]{format}{fields} = 2e9 },
        (
            map {
                my $key = $_;
                ( "no $key" => sub { delete $_[0]{format}{$key} } )
            } qw(prefix printf extend alpha suffix fields)
        ),
        (
            map {
                my $format = $_;
                ( $format => sub { $_[0]{format}{printf}[0] = $format } )
            } qw(%2000000000d %.2000000000d %n %*d %d%d % text)
        ),
    ],
    [
        'Changes::Version',
        [qw(as_string inc_major clone normal major)],
        (
            map {
                my $key = $_;
                ( "no $key" => sub { delete $_[0]{$key} } )
            } qw(major minor patch alpha extra type)
        ),
        'a word as minor'  => sub { $_[0]{minor}    = 'two' },
        'a negative patch' => sub { $_[0]{patch}    = -1 },
        'a hash as major'  => sub { $_[0]{major}    = {} },
        'a hole in extra'  => sub { $_[0]{extra}[5] = 1 },
        'an unknown type'  => sub { $_[0]{type}     = 'roman' },
    ],
    [ 'Changes::Version', ['as_string'], 'a vast width' => sub { $_[0]{alpha_width} = 2_000_000_000 } ],
    [
        'Version::Native::Range',
        [qw(as_string filter intersect)],
        'no text'  => sub { %{ $_[0] }   = () },
        'bad text' => sub { $_[0]{range} = 'x' }
    ],
    [
        'Version::Native::Raku',
        [qw(Str parts plus)],
        'no text'  => sub { %{ $_[0] }  = () },
        'an array' => sub { $_[0]{text} = [] }
    ],
);
for my $case (@CASES) {
    my ( $class, $methods, %damage ) = @{$case};
    for my $kind ( sort keys %damage ) {
        my @errors = map {
            my ( $object, $method ) = ( sample($class), $_ );
            $damage{$kind}->($object);
            error_of( sub { $object->$method } ) // "$method lived";
        } @{$methods};
        is_deeply [ grep { !/\AInvalid \Q$class\E (?:object|format)|too many|too long|Bad predicate/ } @errors ], [],
          "$class with $kind";
    }
}

# Only these have a meaning without an object.
my %FOR_CLASSES = map { $_ => 1 } qw(new parse declare from_tuple VERSION satisfy);
for my $call ( grep { $_->{class} ne 'Version::Native' && !$FOR_CLASSES{ $_->{method} } } every_call() ) {
    my ( undef, @arguments ) = $call->{arguments}->();
    my @invocants = ( undef, 42, $call->{class}, {}, bless( [], $call->{class} ), bless( sub { }, $call->{class} ) );
    my @lived     = grep {
        !error_of( sub { $call->{code}->( $_, @arguments ) } )
    } @invocants;
    ok !@lived && error_of( sub { $call->{code}->() } ), "$call->{name} croaks on a non-object";
}

done_testing;
