use 5.026;
use warnings;

use lib 't/lib';
use Test::More;
use mro     ();
use TestKit qw(error_of run_perl warnings_of);
use Version::Native::Backend;

# What a program does around a call does not reach into it, nor the call out of it.

## no critic (ProhibitNoWarnings, ProhibitMultiplePackages)

my $BACKEND = '-MVersion::Native::Backend';

subtest 'version->import flushes no method cache' => sub {
    require B;
    my $generations = sub {
        join q{ }, B::sub_generation(), map { mro::get_pkg_gen($_) } qw(UNIVERSAL version);
    };
    version->import;
    my $before = $generations->();
    version->import for 1 .. 3;
    is $generations->(), $before, 'again in one package';

    package Another { version->import }
    is $generations->(), $before, 'or in a new one';
};

subtest q{the caller's pragmas} => sub {
    my $object = version->new('1.2.3');
    my $mine   = Perl::Version->new('1.2.3');
    {
        no overloading;
        is( Perl::Version->new($object)->normal, 'v1.2.3', 'no overloading' );
        is error_of { $mine->vcmp($object) },       q{Can't compare with 1.2.3}, 'in a message';
        is Version::Native::vcmp( $mine, '1.2.3' ), 0,                           'and in a function';
    }
    {
        use bytes;
        is( Perl::Version->new("\x{2003}1.2")->normal, 'v1.2.0', 'use bytes' );
    }
    my $warnings = warnings_of {
        use warnings FATAL => 'all';
        is error_of { $mine->revision('one'); $mine->normal }, undef, 'fatal warnings';
    };
    like "@{$warnings}", qr/isn't numeric/, 'stay warnings';
};

is run_perl( $BACKEND, '-e', <<'PERL' ), '1 patched', 'a method that is undefined and then defined anew is called';
my $version = Perl::Version->new('1.2.3');
print $version->revision;
undef &Perl::Version::component;
eval 'sub Perl::Version::component { " patched" } 1' or die;
print $version->revision;
PERL

like run_perl( $BACKEND, '-e', '@INC = (); Perl::Version->new("x")' ), qr/\AIllegal version string: x at -e line 1/,
  'an empty @INC hides no error';
like run_perl( '-e', 'require Version::Native::Backend; @INC = (); Version::Native::Backend->import("X")' ),
  qr/\ACannot take over X /, q{nor the backend's own};

my ( $long, $short ) = map { version->new($_) } qw(3.1.2 1.2);
is index( $long, $short ), 2, 'two strings that are in use at once are two scalars';

done_testing;
