use 5.026;
use warnings;

use lib 't/lib';
use Test::More;
use TestKit qw(has_module hiding_folder installed_release needs run_perl);

my $PROBE = <<'PERL';
use B;
my @subs = ( version->can('normal'), \&version::is_lax, \&UNIVERSAL::VERSION, Perl::Version->can('inc_alpha') );
print join ' ', ( map { B::svref_2object($_)->FILE =~ /install[.]c/ ? 'native' : 'original' } @subs ),
    version->VERSION, Perl::Version->VERSION, Perl::Version->new('1.02') . '', 'x1.2' =~ Perl::Version::REGEX ? 'match' : ();
PERL

# A class has the number of the release that we follow, or of a newer one that is installed.
my @releases = map {
    my ( $class, $followed ) = @{$_};
    my $installed = installed_release($class) // 0;
    $installed =~ tr/_//dr > $followed ? $installed : $followed;
} [ version => '0.9934' ], [ 'Perl::Version' => '1.019' ];

my $EXPECTED = "native native native native @releases 1.02 match";
my $BACKEND  = '-MVersion::Native::Backend';

# Any warning would show in the output.
is run_perl( '-w', $BACKEND, '-e', $PROBE ),                                           $EXPECTED, 'alone';
is run_perl( '-w', $BACKEND, $BACKEND, '-e', $PROBE ),                                 $EXPECTED, 'twice';
is run_perl( '-W', $BACKEND, '-e', 'use version 0.9934; use Perl::Version 1.019; 1' ), q{},       'silent under -W';
is run_perl( '-w', $BACKEND, '-Mversion', '-MPerl::Version', '-e', $PROBE ),           $EXPECTED, 'the originals later';
is run_perl( '-w', '-Mversion', $BACKEND, '-e', $PROBE ),                              $EXPECTED, 'version first';
is run_perl( $BACKEND, '-e', 'BEGIN { @INC = () } use version; use Perl::Version; print qv(1.2)' ), 'v1.2',
  'not installed';

subtest 'over the original Perl::Version' => sub {
    needs( has_module('Perl::Version'), 'Perl::Version (libperl-version-perl)' );
    is run_perl( '-w', '-MPerl::Version', $BACKEND, '-e', $PROBE ), $EXPECTED, 'Perl::Version first';
    is run_perl( '-MPerl::Version', '-e', <<'PERL' ), '1.03 -1', 'an object from before the switch';
my $old = Perl::Version->new('1.02');
"$old" && $old->revision;
eval 'use Version::Native::Backend; 1' or die;
$old->inc_version;
print "$old ", $old <=> 2;
PERL
};

is run_perl( $BACKEND, '-e', 'require version; print grep { main->can($_) } qw(qv declare vsort)' ), q{},
  'nothing is imported';
is run_perl( $BACKEND, '-e', 'print Changes::Version->can("new") ? 1 : 0' ), 0, 'Changes::Version is not taken unasked';
is run_perl( "$BACKEND=Changes::Version", '-e', 'print Perl::Version->can("new") ? 1 : 0, Changes::Version->new(1.5)' ),
  '01.5', 'only the class named';

# A module that is loaded this early is one that a program's `use lib` can no longer choose.
subtest 'no class loads a module that CPAN also has' => sub {
    my $all    = "$BACKEND=version,Perl::Version,Changes::Version,Module::Metadata";
    my $list   = 'print join " ", map { s{/}{::}gr =~ s/[.]pm\z//r } keys %INC';
    my $hiding = hiding_folder();

    # In blib, the library is not beside the modules, and it takes DynaLoader to find it.
    my %is_expected = map { $_ => 1 } split( q{ }, run_perl( '-MXSLoader', '-MDynaLoader', '-e', $list ) ),
      qw(strict warnings warnings::register overload overloading feature version version::regex Perl::Version Changes::Version);
    my @loaded = split q{ }, run_perl( "-I$hiding", $all, '-e', $list );
    ok scalar( grep { $_ eq 'Version::Native::Metadata' } @loaded ), 'the backend is loaded';
    is_deeply [ grep { !$is_expected{$_} && !/\AVersion::Native/ } @loaded ], [], 'and nothing else';
};
like run_perl( "$BACKEND=SemVer", '-e1' ), qr/\ACannot take over SemVer /, 'an unknown class';
is run_perl( '-MVersion::Native', '-e', 'print $INC{"version.pm"} // 0, $Perl::{"Version::"} // 0' ), '00',
  'Version::Native alone changes nothing';
is run_perl( $BACKEND, '-e', 'use warnings; no warnings "version"; print 1' ), 1, 'the warnings category exists';

done_testing;
