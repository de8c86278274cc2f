use 5.026;
use warnings;

use lib 't/lib';
use Test::More;
use Config;
use File::Spec ();
use File::Temp ();
use mro        ();
use overload   ();
use TestKit    qw($PERL error_of hiding_folder run run_perl warnings_of write_file);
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

is( ( run_perl( $BACKEND, '-e', 'die "x\n"' ) )[1] >> 8, 255, 'loading leaves no errno for `die` to exit with' );

subtest q{a program's own Carp is the one that is loaded} => sub {
    my ( $hiding, $folder ) = ( hiding_folder(), File::Temp->newdir );
    write_file( "$folder/Carp.pm", 'sub Carp::croak { die "own: @_\n" } 1' );
    is run_perl( "-I$hiding", $BACKEND, '-e', "BEGIN { unshift \@INC, '$folder' } Perl::Version->new('x')" ),
      "own: Illegal version string: x\n", 'on the first error';
};

subtest 'in a Safe compartment' => sub {
    my %PROGRAMS = (
        '$changes > "1.0"'                        => '1',
        '"" . ( $changes + 1 )'                   => 'v1.3.0',
        '$changes->major("x") // "refused"'       => 'refused',
        '$perl->component("x")'                   => 'Unknown component name: x',
        'ref version->new(1.2)'                   => 'Safe::Root0::version',
        'ref version::qv(1.2)'                    => 'Safe::Root0::version',
        '"1" =~ $version::LAX; ref $version::LAX' => 'Regexp',
    );
    my $setup = '$changes = Changes::Version->new("v1.2.3"); $perl = Perl::Version->new(1); $safe = Safe->new;'
      . '$safe->share(qw($changes $perl)); print $safe->reval(shift) // $@ =~ s/ at .*//sr';
    is run_perl( "$BACKEND=version,Perl::Version,Changes::Version", '-MSafe', '-e', $setup, $_ ), $PROGRAMS{$_}, $_
      for sort keys %PROGRAMS;
};

subtest 'a pattern is compiled when it is first read, and is otherwise a plain variable' => sub {
    my %PROGRAMS = (
        'print ref $version::LAX, \$version::LAX == \$version::regex::LAX'                   => 'Regexp1',
        '$version::LAX = "mine"; print $version::LAX'                                        => 'mine',
        '{ local $version::STRICT; print $version::STRICT // 0 } print ref $version::STRICT' => '0Regexp',
        'use re "/i"; print "V1.2.3" =~ /\A$version::STRICT\z/ ? 1 : 0'                      => '0',
        'print "a 1.2" =~ Perl::Version::REGEX, "|", prototype "Perl::Version::MATCH"'       => '1.2|',
    );
    is run_perl( $BACKEND, '-e', $_ ), $PROGRAMS{$_}, $_ for sort keys %PROGRAMS;
};

is overload::Method( 'Perl::Version', q{""} ), Perl::Version->can('stringify'), 'an operator is its method';

subtest 'an installed copy loads without XSLoader' => sub {
    my $folder = hiding_folder();
    symlink File::Spec->rel2abs("blib/$_->[0]/$_->[1]"), "$folder/$_->[1]" for [qw(lib Version)], [qw(arch auto)];
    my $probe = 'print version->new(1.5)->normal, $INC{"XSLoader.pm"} ? " with" : " without"';
    is run( $PERL, "-I$folder", '-w', $BACKEND,     '-e',           $probe ), 'v1.500.0 without', 'alone';
    is run( $PERL, "-I$folder", '-w', '-MXSLoader', $BACKEND,       '-e', $probe ), 'v1.500.0 with', 'after it';
    is run( $PERL, "-I$folder", '-w', $BACKEND,     '-MDynaLoader', '-MPOSIX', '-e', $probe ), 'v1.500.0 with',
      'or before it';

    # Packers such as pp read these lists, to learn which libraries a program needs.
    my $listing = 'my ($at) = grep { $DynaLoader::dl_modules[$_] eq "Version::Native" } keys @DynaLoader::dl_modules;'
      . 'print $DynaLoader::dl_shared_objects[$at], " ", !!DynaLoader::dl_find_symbol( $DynaLoader::dl_librefs[$at], "boot_Version__Native" )';
    is run( $PERL, "-I$folder", $BACKEND, @{$_}, '-e', $listing ),
      "$folder/auto/Version/Native/Native.$Config{dlext} 1", "DynaLoader lists it: perl @{$_}"
      for [], [qw(-MDynaLoader -MPOSIX)];
};

my ( $long, $short ) = map { version->new($_) } qw(3.1.2 1.2);
is index( $long, $short ), 2, 'two strings that are in use at once are two scalars';

done_testing;
