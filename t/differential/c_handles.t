use 5.026;
use warnings;

use lib 't/lib';
use Test::More;
use Config;
use File::Temp ();
use Steps      qw(inputs next_step spelling_of take_step);
use TestKit    qw(has_module needs run run_length same_observations write_file);

# The sequences of perl_version.t, on the original and on the handles that C and Rust programs get.

needs( has_module('Perl::Version'), 'Perl::Version (libperl-version-perl)' );
require Perl::Version;

my $folder = File::Temp->newdir;
my ( $complaints, $status ) = run(
    split( q{ }, $Config{cc} ),
    qw(-std=c99 -Wall -Wextra -Werror -Iinclude tests/c/replay.c target/perl/libplver.a -lpthread -ldl -lm -o),
    "$folder/replay"
);
is $status, 0, 'the replaying program builds' or BAIL_OUT($complaints);

my ( $version, @commands, @expected );
my $previous = Perl::Version->new(1);

# A step as tests/c/replay.c reads it.
sub command_for {
    my ( $method, @arguments ) = @_;
    return join q{ }, 'list',   map { @{$_} } @arguments if grep { ref } @arguments;
    return join q{ }, 'resize', @arguments               if $method eq 'components' && @arguments;
    my $text = $method =~ /\A(?:new|set|component|increment)\z/x ? shift @arguments : q{};
    return join q{ }, $method, 'x' . unpack( 'H*', $text ), @arguments;
}

sub expect {
    my ( $code, @step ) = @_;
    my $is_getter = $step[0] eq 'component' ? @step == 2 : @step == 1 && $step[0] !~ /\Ainc_/;
    my @given     = eval { ( 'done', $code->() ) };
    my $outcome   = !@given || $is_getter && !defined $given[1] ? 'refused' : 'done';
    $outcome .= join q{ }, q{}, map { 0 + $_ } @given[ 1 .. $#given ] if $is_getter && $outcome eq 'done';
    push @commands, command_for(@step);
    push @expected, join ' | ', $commands[-1], $outcome,
      defined $version
      ? ( unpack( 'H*', spelling_of($version) ), $version->normal, $version->numify, $version <=> $previous )
      : ();
    return;
}

# A C program has no v-strings, no second encoding, and no count of 2.5.
my $count = run_length(100_000);
for my $input ( grep { ref \$_ ne 'VSTRING' && !/[^\0-\x7f]/ } inputs($count) ) {
    ( $previous, $version ) = ( $version // $previous, undef );
    expect( sub { $version = Perl::Version->new("$input") }, new => $input );
    for my $step ( grep { defined $version && "@{$_}" ne 'components 2.5' } map { [ next_step() ] } 1 .. 3 ) {
        expect( sub { take_step( $version, @{$step} ) }, @{$step} );
    }
}

write_file( "$folder/steps", map { "$_\n" } @commands );
same_observations(
    [ run( "$folder/replay", "$folder/steps" ) ],
    [ join( "\n", @expected ), 0 ],
    $count, 'the C handles'
);

done_testing;
