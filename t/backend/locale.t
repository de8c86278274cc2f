use 5.026;
use warnings;

use lib 't/lib';
use Test::More;
use POSIX                    qw(LC_NUMERIC setlocale);
use TestKit                  qw(needs);
use Version::Native::Backend qw(version Perl::Version Changes::Version);
use Version::Native          qw(vnext);

needs( setlocale( LC_NUMERIC, 'de_DE.UTF-8' ), 'the de_DE.UTF-8 locale (locales-all)' );
use locale;

my $number = 1.25;
is "$number", '1,25', 'the locale has a decimal comma';
is( $_->new($number) . q{}, '1.25', $_ )
  for qw(version Perl::Version Changes::Version Version::Native::Raku Version::Native::Range);
is vnext($number), '1.26', 'vnext';
is( Changes::Version->new('v1.4.0') * $number . q{}, 'v1.5.0', 'an operand' );

done_testing;
