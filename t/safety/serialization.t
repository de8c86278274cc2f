use 5.026;
use warnings;

use lib 't/lib';
use Test::More;
use Data::Dumper;
use EveryCall  qw(sample);
use File::Temp qw(tempdir);
use Storable   qw(dclone);
use TestKit    qw(has_module needs run_perl);

for my $class (qw(version Perl::Version Changes::Version Version::Native::Range Version::Native::Raku)) {
    my $object = sample($class);
    local $Data::Dumper::Terse = 1;
    my $dumped = eval Dumper($object);    ## no critic (ProhibitStringyEval)
    is_deeply [ map { ref, "$_" } dclone($object), $dumped ], [ ( $class, "$object" ) x 2 ],
      "$class through Storable and Data::Dumper";
}

# What users have stored. These layouts have to open in every later release.
my @STORED = (
    [ 'version', '1.02_03', original => '1.02_03', version => [ 1, 20, 300 ], alpha => 1, width => 2 ],
    [
        'Perl::Version', 'v1.02_3',
        version => [ 1, 2 ],
        alpha   => 3,
        format  =>
          { prefix => 'v', printf => [qw(%d .%02d)], extend => '.%02d', alpha => '_%d', suffix => q{}, fields => 1 },
    ],
    [
        'Changes::Version', '1.03_04',
        major       => 1,
        minor       => 3,
        patch       => undef,
        alpha       => 4,
        extra       => [],
        type        => 'decimal',
        qv          => 0,
        minor_width => 2,
        alpha_width => 2,
        original    => '1.02_04',
        _reset      => 1,
    ],
    [ 'Version::Native::Range', '>= 1, <= 2', range => '1..2' ],
    [ 'Version::Native::Raku',  '1.b+',       text  => '1b+' ],
);
is bless( { @{$_}[ 2 .. $#{$_} ] }, $_->[0] ) . q{}, $_->[1], "a stored $_->[0]" for @STORED;

subtest 'between the originals and ours' => sub {
    needs( has_module('Perl::Version'), 'Perl::Version (libperl-version-perl)' );
    my $folder = tempdir( CLEANUP => 1 );
    my @loaded = qw(-Mversion -MPerl::Version -MStorable -MData::Dumper);
    my $write  = <<'PERL';
my $objects = [ version->new('1.02_03'), version->declare('1.2'), Perl::Version->new('v1.02.03_4'), Perl::Version->new(v1.2) ];
store $objects, "$ARGV[0]/stored";
open my $file, '>', "$ARGV[0]/dumped" or die;
print {$file} Dumper($objects);
PERL
    my $read = <<'PERL';
for my $objects ( retrieve("$ARGV[0]/stored"), do "$ARGV[0]/dumped" ) {
    $_->inc_version for @$objects[ 2, 3 ];
    print join( ' ', map { ( "$_", $_->normal, $_ <=> '1.3.0' ) } @$objects ), "\n";
}
PERL
    my $expected = "1.02_03 v1.20.300 1 v1.2 v1.2.0 -1 v1.03.00 v1.3.0 0 v1.3.0 v1.3.0 0\n" x 2;
    my %sides    = ( ours => ['-MVersion::Native::Backend'], theirs => [] );
    for my $pair ( [qw(ours theirs)], [qw(theirs ours)] ) {
        my ( $writer, $reader ) = @sides{ @{$pair} };
        run_perl( @{$writer}, @loaded, '-e', $write, $folder );
        is run_perl( @{$reader}, @loaded, '-e', $read, $folder ), $expected, "from $pair->[0] to $pair->[1]";
    }
};

done_testing;
