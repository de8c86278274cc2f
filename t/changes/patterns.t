use 5.026;
use warnings;

use lib 't/lib';
use Test::More;
use Version::Native::Backend 'Changes::Version';

my %FORMATS = (
    '5.0.6_2'         => { '%R%d%A' => '5.0.6_2',     '%R%d' => '5.0.6', '%A' => '_2', '%a' => '2', '%P' => '6' },
    '5.0.6.1.2.3.4_2' => { '%D'     => '0.6.1.2.3.4', '%d'   => '.0.6.1.2.3.4', '%R%d%A' => '5.0.6.1.2.3.4_2' },
    '5.0.6'           => { '%D'     => '0.6',         '%d'   => '.0.6',         '[%A%a]' => '[]' },
    '5'               => { '%R%d%A' => '5.0.0',       '[%M%m%P%N%n%U%u]' => '[]' },
    '5.2.6_3'         => { '%M'     => '2',           '%m'               => '.2' },
    '5.2.6'           => {
        '%N'                              => '002006',
        '%R.%N'                           => '5.002006',
        '%R%n'                            => '5.002006',
        '%n'                              => '.002006',
        '%U'                              => '002_006',
        '%R.%U'                           => '5.002_006',
        '%R%u'                            => '5.002_006',
        '%u'                              => '.002_006',
        '%s %999999999d %x @{[ exit ]} %' => '%s %999999999d %x @{[ exit ]} %',
        "\x{2022}%R\xe9"                  => "\x{2022}5\xe9",
    },
    '1.02' => { '%R%m' => '1.02', '%R%d' => '1.20.0', '%R%n' => '1.020000' },
);
for my $text ( sort keys %FORMATS ) {
    for my $pattern ( sort keys %{ $FORMATS{$text} } ) {
        my $expected = $FORMATS{$text}{$pattern};
        is( Changes::Version->parse($text)->format($pattern),               $expected, "format on $text" );
        is( Changes::Version->new( $text, pattern => $pattern )->as_string, $expected, 'and as its pattern' );
    }
}

my $version = Changes::Version->parse('5.0.6_2');
is $version->format($_), '5.0.6_2', 'an array' for [qw(R d A)], [qw(%R %d %A)], [ 'R', q{.}, '%D%A' ];
is $version->pattern( [qw(R n)] ), '%R%n', 'which is stored as a string';

done_testing;
