use 5.026;
use warnings;

use lib 't/lib';
use Test::More;
use TestKit qw(error_of warnings_of);
use Version::Native::Backend;

# The category, the code, what it gives, and its warning.
my @CASES = (
    [ misc     => 'version->new("1.2\n")', '1.2', "Version string '1.2\n' contains invalid data; ignoring: '\n'" ],
    [ misc     => 'version->new("1.2:x")', '1.2', q{Version string '1.2:x' contains invalid data; ignoring: ':x'} ],
    [ overflow => 'version->new("1.2147483648.3")', 'v.Inf',      'Integer overflow in version' ],
    [ overflow => 'version->new(2147483648)',       '2147483647', 'Integer overflow in version 2147483647' ],
    [ numeric  => 'version->new("1.2_3")->numify',  '1.230',      'alpha->numify() is lossy' ],
);

## no critic (ProhibitStringyEval, RequireCheckingReturnValueOfEval)
for my $case (@CASES) {
    my ( $category, $code, $expected, $warning ) = @{$case};
    my ( $result, @seen );
    {
        local $SIG{__WARN__} = sub { push @seen, @_ };
        $result = eval qq{#line 7 "caller.pl"\n$code};
    }
    is_deeply [ "$result", @seen ], [ $expected, "$warning at caller.pl line 7.\n" ], $code;
    is_deeply warnings_of { eval "no warnings '$category'; $code" }, [],              "in the category $category";
    is error_of { eval "use warnings FATAL => '$category'; $code; 1" or die $@ }, $warning, 'which can be fatal';    ## no critic (RequireCarping)
}

done_testing;
