package RequirementFiles;

# Generated cpanfiles, META files, installations and snapshots. Call srand first.

use 5.026;
use warnings;

use CPAN::Meta::YAML ();
use Exporter         qw(import);
use JSON::PP         ();
use List::Util       qw(shuffle);

our @EXPORT_OK = qw(cpanfile module_files meta pick plain_cpanfile snapshot);

my @MODULES  = qw(Aa Aa::Bb Aa::Bb::Cc Dd Ee::Ff Gg Hh::Ii Jj);
my @CORE     = qw(Carp strict File::Spec Config);
my @PHASES   = qw(configure build test runtime develop);
my @VERSIONS = qw(0 0.0 0.01 0.9 0.10 1 1.0 1.10 1.9 1.002003 1.2.3 v1.2.3 v1.10 2.000 1.05_01 20240101.1);

sub pick { my (@choices) = @_; return $choices[ rand @choices ] }

sub sometimes { my ( $chance, @values ) = @_; return rand() < $chance ? @values : () }

sub some {
    my ( $most, $make ) = @_;
    return map { $make->() } 1 .. rand $most + 1;
}

sub range {
    return pick(@VERSIONS)                                                 if rand() < 0.6;
    return pick(qw(== != >= > <= <)) . pick( q{ }, q{} ) . pick(@VERSIONS) if rand() < 0.7;
    return sprintf '>= %s, %s %s', pick(qw(0 0.01 0.9 1.0)), pick(qw(< <= !=)), pick(qw(1.10 v1.2.3 2.000));
}

sub quoted { my ($text) = @_; return sprintf pick( (q{'%s'}) x 4, '"%s"', 'q{%s}', 'qq(%s)', 'q [%s]' ), $text }

sub version_argument {
    my $chance = rand;
    return quoted( range() )                                                         if $chance < 0.65;
    return pick( @VERSIONS, qw(.5 010 0x1F 1_000 5.008_001 1. 1e3 0.0001 undef '') ) if $chance < 0.9;
    return sprintf '%.*f', 1 + rand 18, rand 10**( rand(6) - 3 ) if $chance < 0.99;
    return pick( '0.000028', '1e20', map { "'$_'" } '1.0 ', '= 1', '1 .. 2', '> 2, < 1', 'latest' );
}

sub declaration {
    my $function = pick(
        ('requires') x 8,
        qw(recommends suggests conflicts),
        map { "${_}_requires" } qw(configure build test author)
    );
    my $module    = pick( @MODULES, 'perl' );
    my @arguments = (
        sometimes( 0.7,  version_argument() ),
        sometimes( 0.02, quoted( range() ) ),
        sometimes( 0.1,  pick( 'dist => "A/Aa-1.tgz"', 'git => "git\@host:a.git", ref => 1', 'version => 3' ) ),
    );
    my $first =
      @arguments && rand() < ( $module =~ /::/ ? 0.01 : 0.3 ) ? "$module => " . shift @arguments : quoted($module);
    $first = "qw($module)" if !@arguments && rand() < 0.1;
    my $list = join pick( ', ', ' => ', ",\n  " ), $first, @arguments;
    return sprintf pick( ('%s %s') x 4, '%s(%s)', '%s ( %s, )' ), $function, $list;
}

sub condition {
    my $chance = rand;
    return join pick( ' && ', ' || ', ' and ', ' or ' ), condition(), condition() if $chance < 0.25;
    return pick( q{!}, q{}, q{} ) . '(' . condition() . ')' if $chance < 0.35;
    my $system = quoted( pick(qw(linux MSWin32 darwin)) );
    my $order  = pick(qw(< <= == != >= >));
    my $word   = pick(qw(lt le eq ne ge gt));
    return pick(
        "\$^O $word $system",
        "$system eq \$^O",
        "(not \$^O eq $system)",
        '$^O ' . pick(qw(=~ !~)) . q{ } . pick( '/win/i', '/^(MSWin32|linux)$/', 'm{\A(?:dar|cyg)win\z}', '/Win/' ),
        pick( '$]',  '"$]"' ) . " $order " . pick( qw(5.008 5.010_001 '5.020' 5.20 6), $] ),
        pick( 5.012, $] ) . " $order \$]",
        "\$] $word " . quoted( pick( '5.010', $], 0 + $] ) ),
        '$^V ' . pick( $order, $word ) . q{ } . pick( qw(v5.10.0 5.14.1 '5.10' 5.020 'v5.200'), "$^V" ),
    );
}

sub block {
    my ($depth) = @_;
    return "{\n" . join( q{}, some( 3, sub { statement( $depth + 1 ) } ) ) . '}';
}

sub statement {
    my ($depth) = @_;
    my $chance = $depth > 2 ? rand 0.7 : rand;
    return declaration() . pick( (";\n") x 4, '; ', "; # requires 'No';\n", ";\r\n", ";;\n" ) if $chance < 0.6;
    return declaration() . pick( ' if ', "\n  unless " ) . condition() . ";\n"                if $chance < 0.68;
    return declaration() . ",\n" . declaration() . ";\n"                                      if $chance < 0.7;
    return sprintf pick( 'on %s => sub %s;', q{on '%s', sub %s;}, 'on("%s" => sub %s);' ) . "\n",
      pick( @PHASES, @PHASES, qw(development x_own) ), block($depth)
      if $chance < 0.82;
    return sprintf "feature %s%s => sub %s;\n", quoted( pick(qw(one two)) ), pick( q{}, q[, 'It\'s; {optional'] ),
      block($depth)
      if $chance < 0.88;
    return pick( "use strict;\n", "use warnings;\n", "mirror 'file:///none';\n", "\n=pod\n\nrequires 'No';\n\n=cut\n" )
      if $chance < 0.92;
    return join "\n", pick(qw(if unless)) . ' (' . condition() . ') ' . block($depth),
      sometimes( 0.3, 'elsif (' . condition() . ') ' . block($depth) ), sometimes( 0.5, 'else ' . block($depth) ), q{};
}

# A cpanfile in any of the forms that plver reads. Some have a range that is invalid.
sub cpanfile {
    return join q{}, some( 8, sub { statement(0) } ), sometimes( 0.05, "__END__\nrequires 'No';\n" );
}

sub module_map {
    return { some( 3, sub { ( pick(@MODULES) => pick( range(), range(), range(), 0, 1.5, undef ) ) } ) };
}

sub prereqs {
    my (@phases) = @_;
    my $relations = sub {
        +{ map { sometimes( 0.5, $_ => module_map() ) } qw(requires recommends suggests conflicts) };
    };
    return { map { sometimes( 0.5, $_ => $relations->() ) } @phases };
}

sub old_prereqs {
    return
      map { sometimes( 0.5, $_ => rand() < 0.9 ? module_map() : pick( [ @MODULES[ 0, 1 ] ], 'Dd', undef ) ) }
      qw(requires recommends conflicts build_requires configure_requires);
}

# The ending and the text of a META file, by any version of the specification.
sub meta {
    my $spec = pick(qw(1.0 1.1 1.2 1.3 1.4 1.4 2 2 2 2));
    my %meta = ( name => 'Aa', version => '1.0', sometimes( 0.7, dynamic_config => pick( 0, 1 ) ) );
    $meta{'meta-spec'} = { version => $spec } if $spec ne '1.0';
    if ( $spec eq '2' ) {
        $meta{prereqs} = prereqs( @PHASES, 'x_own' );
        $meta{optional_features}{$_} = { description => $_, prereqs => prereqs(qw(runtime test)) }
          for sometimes( 0.4, qw(one two) );
    }
    else {
        my @features = map {
            +{
                $_ => {
                    description => $_,
                    map { $_ => { pick(@MODULES) => pick(qw(0 1.10)) } } qw(requires build_requires)
                }
            }
        } sometimes( 0.4, qw(one two) );
        %meta = ( %meta, old_prereqs() );
        $meta{optional_features} = $spec eq '1.4' ? { map { %{$_} } @features } : \@features if @features;
    }
    return ( yml => CPAN::Meta::YAML->new( \%meta )->write_string ) if rand() < 0.5;
    $meta{dynamic_config} = $meta{dynamic_config} ? JSON::PP::true : JSON::PP::false
      if exists $meta{dynamic_config} && rand() < 0.5;
    return ( json => JSON::PP->new->canonical->pretty->encode( \%meta ) );
}

# A cpanfile of valid declarations, for judging against an installation or a snapshot.
sub plain_cpanfile {
    my $line =
      sub { sprintf "on %s => sub { requires '%s', '%s' };\n", pick(@PHASES), pick( @MODULES, @CORE ), range() };
    return join q{}, some( 6, $line ), sometimes( 0.2, "requires 'perl', '" . pick( '5.008', $], '6' ) . "';\n" );
}

# The path and the text of some modules.
sub module_files {
    my $module = sub {
        my ($name) = @_;
        my $version = pick(@VERSIONS);
        return "$name.pm" =~ s{::}{/}gr => pick(
            "package $name;\nour \$VERSION = '$version';\n",
            "package $name;\nour \$VERSION = $version;\n",
            "package Other 9;\npackage $name;\n\$${name}::VERSION = '$version';\n",
            "package $name;\n",
        );
    };
    return map { sometimes( 0.6, $module->($_) ) } @MODULES, 'Carp';
}

# A snapshot whose distributions overlap, and require each other in circles.
sub snapshot {
    my $text = "# carton snapshot format: version 1.0\nDISTRIBUTIONS\n";
    for my $name ( map { "Dist$_-1.0" } 1 .. 6 ) {
        my @provided = ( shuffle @MODULES, 'Carp' )[ 0 .. rand 3 ];
        my @required = ( shuffle @MODULES, @CORE, 'perl' )[ 1 .. rand 4 ];
        $text .= "  $name\n    pathname: A/AU/AUTHOR/$name.tar.gz\n    provides:\n";
        $text .= "      $_ " . pick( @VERSIONS, 'undef' ) . "\n" for sort @provided;
        $text .= "    requirements:\n";
        $text .= "      $_ " . pick( 0, 0, pick(@VERSIONS), range() ) . "\n" for sort @required;
    }
    return $text;
}

1;
