use 5.026;
use warnings;

use lib 't/lib';
use Encode     qw(encode);
use File::Temp qw(tempdir);
use Module::Metadata;
use POSIX qw(mkfifo);
use Test::More;
use TestKit qw(error_of table_of write_file);
use Version::Native::Source;

my $CLASS  = 'Version::Native::Source';
my $folder = tempdir( CLEANUP => 1 );

for my $row ( grep { @{$_} == 2 && $_->[0] ne q{?} } table_of('t/data/version-lines.txt') ) {
    my ( $version, $line ) = @{$row};
    my $path = write_file( "$folder/Foo.pm", "package Foo;\n$line\n" );
    local $SIG{__WARN__} = sub { };
    is_deeply [ $CLASS->read_file($path)->version, Module::Metadata->new_from_file($path)->version . q{} ],
      [ $version, $version ], $line;
}

my $text   = "package A;\nour \$VERSION = '1.10';\npackage B;\n\$VERSION = f();\npackage C;\n\$D::VERSION = 4;\n";
my $source = $CLASS->read($text);
is_deeply [ $source->packages ], [qw(A B C)], 'packages';
is_deeply [ map { [ $source->version($_), 0 + $source->is_computed($_), $source->line($_), $source->span($_) ] }
      qw(A B C D E) ],
  [ [ '1.10', 0, 2, 27, 4 ], [ undef, 1, 4 ], [ undef, 0, 5 ], [ 4, 0, 6, 86, 1 ], [ undef, 0, undef ] ],
  'what each has';
is $CLASS->read(q{})->version, undef, 'an empty file';

my $wide = "# \x{263a}\npackage Caf\x{e9} 1.10;\npackage B 2.10;\n";
for my $form ( $wide, "\x{feff}$wide", encode( 'UTF-8', "\x{feff}$wide" ) ) {
    my $read = $CLASS->read($form);
    is_deeply [ map { $_ => substr $form, ( $read->span($_) )[0], ( $read->span($_) )[1] } $read->packages ],
      [ "Caf\x{e9}", '1.10', 'B', '2.10' ], 'a span is what substr takes';
}

my $trap = write_file( "$folder/Trap.pm", "package Trap;\nour \$VERSION = do { mkdir '$folder/ran'; 1 };\n" );
ok $CLASS->read_file($trap)->is_computed && !-e "$folder/ran", 'nothing is run';
Module::Metadata->new_from_file($trap);
ok -e "$folder/ran", 'though Module::Metadata runs it';

mkfifo( "$folder/pipe", oct 600 ) or BAIL_OUT("mkfifo: $!");
truncate write_file("$folder/big"), 2**26 + 1 or BAIL_OUT("truncate: $!");
write_file( "$folder/wide", "\xff\xfe\0\0" );
my %REFUSALS = ( gone => qr/\S/, pipe => qr/not a file/, big => qr/64 MiB/, wide => qr/UTF-32/ );
for my $name ( sort keys %REFUSALS ) {
    like error_of { $CLASS->read_file("$folder/$name") }, qr/\ACannot read \Q$folder\E.$name: .*$REFUSALS{$name}/,
      $name;
}
like error_of { $CLASS->read(undef) }, qr/\AUsage/, 'undef';

done_testing;
