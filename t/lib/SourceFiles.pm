package SourceFiles;

# Perl source to read: what is installed, and seeded files of our own making.

use 5.026;
use warnings;

use Cwd        qw(realpath);
use Encode     qw(encode);
use Exporter   qw(import);
use File::Find qw(find);
use Observe    qw(chance mutated pick plausible);
use TestKit    qw(write_file);

our @EXPORT_OK = qw(generated_files installed_folders installed_modules);

sub installed_folders {
    my %seen;
    return grep { !$seen{$_}++ } map { realpath($_) } grep { -d && !m{(?:\A|/)(?:blib/|t/lib|benches)}x } @INC;
}

sub installed_modules {
    my %found;
    find( { no_chdir => 1, wanted => sub { $found{$_} = 1 if /[.]pm\z/ && -f } }, installed_folders() );
    my @sorted = sort keys %found;
    return @sorted;
}

sub name {
    return pick( qw(Foo Foo Foo Foo::Bar Foo::Bar main main _Baz9 ::Foo Foo:: Foo::::2 0 Foo'Bar), "F\x{f6}\x{f6}" );
}

sub variable {
    return chance(0.7) ? '$VERSION' : pick( '$' . name() . '::VERSION', '$::VERSION', q{$Foo'VERSION}, '$XS_VERSION' );
}

sub text {
    my $text = plausible(12);
    return $text if chance(0.8);
    return mutated( $text, qw(- -alpha b _ _1 . .. e5 v V x inf + ; undef), q{ }, q{,} );
}

sub literal {
    my $text = text();
    return pick( "'$text'", "'$text'", qq{"$text"}, $text, $text ) if chance(0.8);
    my ( $opener, $closer ) = split //, pick( qw{() [] <> // !! $$ '' "" == @@ ||}, '{}', '##', q{,,} );
    return pick(qw(q qq qw)) . pick( q{}, q{}, q{ } ) . "$opener$text$closer" if chance(0.8);
    return pick( qw(010 0x1f 0b11 1e3 1.5e-2 1_000 1._5 .5 5. 00.5 -1 99999999999 1.0000000001 1234567.01), '"1.\\2"' );
}

sub keyword {
    my $number  = join q{.}, map { int rand 30 } 0 .. pick( 1, 1, 3 );
    my $keyword = pick( "q\$Revision: $number \$", "'\$Revision: $number \$'", "q{\$Id: F.pm $number me \$}" );
    my $pattern =
      pick( qw{/(\d+)/g /\d+/g /(\d+)\.(\d+)/ /([\d.]+)/ /\$Revision:\s+([^\s]+)/ m!(\d+(?:\.\d+)+)! /(\S+)\s*\$$/},
        '/ (.*?) /', '/(\d*)/g', '/(\d+)(\.\d+)?/', '/revision: (\w)/i' );
    my $format = pick(qw("%d.%02d" '%d.%03d' "%s" "1.%d" "%d.%02d_%d"));
    return pick(
        "$keyword =~ $pattern",
        "($keyword =~ $pattern)[" . pick( 0, 1, -1 ) . ']',
        "sprintf $format, $keyword =~ $pattern",
        "sprintf($format, $keyword =~ $pattern)",
        "do { my \@r = ($keyword =~ $pattern); sprintf \"%d.\" . \"%02d\" x \$#r, \@r }",
        "join '.', $keyword =~ $pattern",
        "substr($keyword, " . pick( 9, 10, '10, -2', -5, 99 ) . ')',
        "(qw\$Revision: $number \$)[" . pick( 1, -1, 2 ) . ']',
        '(split ' . pick( q{' '}, '/ /', '/\s+/' ) . ", $keyword)[1]",
    );
}

sub value {
    return literal() if chance(0.6);
    return keyword() if chance(0.4);
    my $constructor = pick(qw(qv version::qv version->new version->parse version->declare 'version'->new));
    return "$constructor(" . literal() . ')' if chance(0.8);
    return pick( '$Other::VERSION', 'undef', '1 + 1', '"1.$x"', '"1." . "2"', 'Foo->VERSION', '(' . literal() . ')' );
}

sub assignment {
    my $variable = variable();
    my $target =
      pick( q{}, 'our ', 'our ', chance(0.2) ? 'my ' : q{} ) . ( chance(0.15) ? "( $variable )" : $variable );
    $target = "$target = " . pick( q{}, 'our ' ) . variable() if chance(0.15);
    my $line = chance(0.03) ? '*VERSION = \\' . literal() : $target . pick( ' = ', ' = ', q{=}, "\t= " ) . value();
    $line = "($line) =~ " . pick(qw{tr/_//d s/_//g s/[^\d.]//g s/\s+$//}) if chance(0.05);
    $line .=
      pick( (q{;}) x 5, q{}, '; # $VERSION = 9', ' # note', "; $variable = eval $variable;", "; $variable =~ y/_//d;" );
    my @before = ( 'use version;', 'use version 0.77;', 'use strict;', 'use warnings;', 'use vars qw($VERSION @ISA);' );
    $line = pick(
        @before,
        'our @ISA = qw(A B);',
        'our $VERSION;',
        'no strict "vars";',
        'require version;',
        'use 5.006;', 'sub Version { $VERSION }'
      )
      . " $line"
      while chance(0.15);
    $line = pick( '{', 'BEGIN {' ) . " $line }" if chance(0.06);

    # Only from 0.9930 does version.pm let a colon end a version.
    return chance(0.06)
      ? mutated( $line, split( //, q[(){};=~>#'"\\$.,: ] ), 'VERSION' ) =~ s/(?<=[0-9.])( *):/$1/gr
      : $line;
}

sub statement {
    my $version = chance(0.3) ? pick( q{ }, q{ }, q{} ) . text() : q{};
    my $line    = pick( q{}, q{}, q{ }, '{ ', ";\t", "\x{2003}" ) . pick( ('package') x 5, 'class' ) . q{ } . name();
    $line .= $version . pick( q{;}, q{;}, q{;}, ' {', ' ;', q{}, ' :isa(A) {', '; our $VERSION = 7;' );
    return chance(0.05) ? mutated( $line, q{:}, q{'}, q{ }, q{.}, 'x' ) : $line;
}

sub pod {
    my @lines = (
        '=pod',
        '=head1 NAME',
        '=head2  Two words ',
        "=head4\tx",
        '=head5 x',
        '=head1',
        '=head1 ',
        '=head1  ',
        '=item *',
        '=encoding utf8',
        '=encoding latin1',
        '=cutting',
        "Caf\x{e9}",
        q{},
        q{},
        '__DATA__',
        'package Doc;',
        '$VERSION = 5;'
    );
    return (
        pick( @lines[ 0 .. 3 ] ),
        map( { pick(@lines) } 0 .. rand 6 ),
        chance(0.8) ? pick( '=cut', '=cut here' ) : ()
    );
}

sub other {
    return pick(
        q{},                  q{},                    '1;',               'use strict;',
        '# package Hidden;',  '  # $VERSION = 3;',    '}',                '=cut',
        '= 1;',               '__END__',              '__DATA__',         '__END__ ',
        'my $class = shift;', 'if ($VERSION == 1) {', '$VERSION =~ /1/;', 'VERSION => $VERSION = 1,',
        '$VERSION =',         'package',              '#!perl',           "\x{e9}"
    );
}

# Writes $count files in $folder, and returns their paths.
sub generated_files {
    my ( $folder, $count ) = @_;
    my @paths = map { "$folder/Foo$_.pm" } 1 .. $count;
    for my $path (@paths) {
        my @makers = ( \&assignment, \&statement, \&statement, \&pod, \&other, \&other );
        my @lines  = chance(0.5) ? ( 'package Foo;', assignment() ) : map { pick(@makers)->() } 0 .. rand 12;
        my $ending = chance(0.1) ? "\r\n"                           : "\n";
        my $text   = join( $ending, @lines ) . ( chance(0.9) ? $ending : q{} );
        my $bytes =
            chance(0.1)
          ? encode( pick(qw(UTF-8 UTF-16LE UTF-16BE)), "\x{feff}$text" )
          : encode( pick(qw(UTF-8 latin1)),            $text );
        write_file( $path, $bytes );
    }
    return @paths;
}

1;
