# The examples in the guide that load the backend. tests/cli/transcripts.rs runs the rest.

use 5.026;
use warnings;

use lib 't/lib';
use File::Temp qw(tempdir);
use Test::More;
use TestKit qw($PERL @WITH_BUILD installed_release lines_of run write_file);

# The guide's `perl` is this one, with the build in its reach even under -T.
my $bin = tempdir( CLEANUP => 1 );
chmod 0755, write_file( "$bin/perl", qq{#!/bin/sh\nexec "$PERL" }, ( map { qq{"$_" } } @WITH_BUILD ), qq{"\$@"\n} );
local $ENV{PATH} = "$bin:$ENV{PATH}";

my $release       = installed_release('Module::Metadata') =~ tr/_//dr;
my $is_left_alone = $release < 1.000_037 || $release > 1.000_040;

my $guide    = join "\n", lines_of('docs/guide.md');
my %examples = $guide =~ /^\$[ ](.*Version::Native.*)\n ((?: [^\$`].*\n )*)/mgx;
cmp_ok scalar keys %examples, '>=', 5, 'the guide has examples';
for my $command ( sort keys %examples ) {
    my $expected = $is_left_alone ? $examples{$command} =~ s/^Module::Metadata\n//mr : $examples{$command};
    is scalar run( 'sh', '-c', $command ), $expected, $command;
}

done_testing;
