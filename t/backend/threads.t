use 5.026;
use warnings;

use lib 't/lib';
use Test::More;
use Config;
use if $Config{useithreads}, 'threads';
use if $Config{useithreads}, 'threads::shared';
use TestKit                  qw(needs run_perl);
use Version::Native::Backend qw(version Perl::Version Changes::Version);
use Version::Native          qw(vsort);

my @CLASSES = qw(version Perl::Version Changes::Version Version::Native::Raku Version::Native::Range);
my @objects = map { $_->new('1.02') } @CLASSES;
$objects[2]->inc('nonsense');

sub work {
    my @made;
    @made = map { $_->new('1.03') } @CLASSES for 1 .. 500;
    $_->inc_alpha for @made[ 1, 2 ];
    return [ "@objects @made", $objects[0] <=> $made[0], vsort(qw(1.9 1.10)), !!$objects[2]->error, @made ];
}

sub check {
    my ( $result, $name ) = @_;
    my ( $text,   @rest ) = @{$result};
    is "$text @rest[0 .. 3]", '1.02 1.02 1.02 1.02 1.02 1.03 1.03_01 1.03_1 1.03 1.03 -1 1.10 1.9 1', $name;
    is "@rest[4 .. 8]",       '1.03 1.03_01 1.03_1 1.03 1.03', "$name: its objects work here";
    return;
}

subtest threads => sub {
    needs( $Config{useithreads}, 'a perl with threads' );
    check( $_->join, 'a thread' ) for map { threads->create( \&work ) } 1 .. 3;
    check( threads->create( sub { threads->create( \&work )->join } )->join, 'a thread of a thread' );

    my $shared = shared_clone( Changes::Version->new('v1.2.3.4') );
    threads->create( sub { $shared->inc_minor; 1 } )->join;
    is "$shared", 'v1.3.0.0', 'a shared object';

    # With so many, some are called before ours, whatever the order of the stashes.
    is run_perl( '-MVersion::Native::Backend', '-Mthreads', '-e',
        <<'PERL' ), 'v1.2.3' x 3, 'other CLONE methods may use versions';
BEGIN { push @INC, sub { return } }
eval "package Early$_; sub CLONE { \$::made = version->new('v1.2.3'); \$::text = qq{\$::made} }" for 1 .. 200;
print threads->create( sub { $::text } )->join for 1 .. 3;
PERL
};
check( work(), 'the parent afterwards' );

my $pid = fork // BAIL_OUT("fork: $!");
exit( work()->[0] =~ /1.03_01/ ? 0 : 1 ) if !$pid;
waitpid $pid, 0;
is $?, 0, 'a forked child';

done_testing;
