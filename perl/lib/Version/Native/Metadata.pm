package Version::Native::Metadata;

use 5.026;
use warnings;

use Module::Metadata ();
use Version::Native  ();

our $VERSION = '0.001000';

## no critic (ProtectPrivateSubs, ProtectPrivateVars, ProhibitPunctuationVars)

# The releases that the tests have compared are 1.000037 to 1.000040.
my $release = ( $Module::Metadata::VERSION // q{} ) =~ /\A1[.](0000(?:3[7-9]|40))\z/ ? "1$1" : undef;

my %IS_OPTION = map { $_ => 1 } qw(collect_pod decode_pod inc);

my $BLOCK   = 1 << 16;
my $LARGEST = 1 << 26;    # PLVER_MAX_FILE

# The routines that are replaced, and the helpers that a subclass or a patch could change them through.
my $construct = \&Module::Metadata::_init;
my $line_loop = \&Module::Metadata::_parse_fh;
my $find_mark = \&Module::Metadata::_handle_bom;
my $recognise = \&Module::Metadata::_parse_version_expression;
my $evaluate  = \&Module::Metadata::_evaluate_version_line;
my $upgrade   = \&Module::Metadata::_dwim_version;

# Whether a handle gives a file's own bytes, and can go back.
sub _is_plain {
    my ($handle) = @_;
    return if ( ref $handle ne 'GLOB' && ref $handle ne 'IO::File' ) || tied *{$handle};
    my $layers = join q{ }, PerlIO::get_layers($handle);
    return $layers eq 'unix perlio' || $layers eq 'scalar';
}

# PERLIO can add layers to every `open`. Perl reads that variable only as it starts.
sub _opens_plainly {
    local $! = 0;
    open my $probe, '<', __FILE__ or return;    ## no critic (RequireBriefOpen)
    return _is_plain($probe);
}
my $opens_plainly = _opens_plainly();

# Whether the original would read a line at a time, with its own helpers.
# `can` is slow, and only a subclass needs it.
sub _is_ordinary {
    my ($class) = @_;
    return
         ( $/ // q{} ) eq "\n"
      && \&Module::Metadata::_dwim_version == $upgrade
      && (
        $class eq 'Module::Metadata'
        ? \&Module::Metadata::_parse_version_expression == $recognise
        && \&Module::Metadata::_evaluate_version_line == $evaluate
        : $class->can('_parse_version_expression') == $recognise
        && $class->can('_evaluate_version_line') == $evaluate
      );
}

# Makes the object for an ordinary .pm file, from one unbuffered read. Any other call is the original's.
sub _init {
    my ( $class, $module, $path, @options ) = @_;
    my ($stem) = $module ? () : $path =~ m{/(\w+)[.]pm\z}a;
    goto &{$construct}
      if !( $module || $stem )
      || ( @options && !_are_known(@options) )
      || $class ne 'Module::Metadata'
      || \&Module::Metadata::_parse_fh != \&_parse_fh
      || \&Module::Metadata::_handle_bom != $find_mark
      || !( $opens_plainly && _is_ordinary($class) );

    open my $handle, '<:unix', $path or goto &{$construct};    ## no critic (RequireBriefOpen)
    my ($text) = _rest_of($handle);

    # Every byte-order mark starts with a byte this high.
    goto &{$construct} if !$text || ord ${$text} >= 0xef;
    my %self = ( filename => $path, inc => undef, collect_pod => undef, decode_pod => undef, @options );
    goto &{$construct} if !defined _fill( \%self, $text );

    ($module) = grep { substr( "::$_", -length "::$stem" ) eq "::$stem" } @{ $self{packages} } if $stem;
    @self{qw(module version)} = ( $module, defined $module ? $self{versions}{$module} : undef );
    return bless \%self, $class;
}

sub _are_known {
    my (@options) = @_;
    splice @options, 0, 2 while @options > 1 && $IS_OPTION{ $options[0] // q{} };
    return !@options;
}

sub _parse_fh {
    my ( $self, $handle ) = @_;
    goto &{$line_loop} if !( _is_ordinary( ref $self ) && _is_plain($handle) && seek $handle, 0, 1 );
    my ( $text, $start ) = _rest_of($handle);
    my $bytes_read = $text && _fill( $self, $text );

    # Leave the handle where the line loop would, or where it has to begin.
    seek $handle, $start + ( $bytes_read // 0 ), 0 if !defined $bytes_read || $bytes_read < length ${$text};
    goto &{$line_loop} if !defined $bytes_read;
    return $self->{pod_headings};
}

# The rest of what a handle has, or undef, and where that starts. From here on, $. is this handle's.
sub _rest_of {
    my ($handle) = @_;
    no warnings 'io';    ## no critic (ProhibitNoWarnings)
    my ( $start, $text, $count ) = ( tell($handle), q{}, $BLOCK );
    $count = read( $handle, $text, $BLOCK, length $text ) // -1 while $count == $BLOCK && length $text <= $LARGEST;
    return ( $count < 0 ? undef : \$text, $start );
}

# Gives the object what the line loop would find in the text, and returns how many bytes that takes.
# If the text needs perl, it changes nothing and returns undef.
sub _fill {
    my ( $self, $text ) = @_;

    # The original untaints all that it keeps, apart from the POD's text.
    my ( $bytes_read, $lines_read, $packages, $versions, $headings, $encoding, @pod ) =
      Version::Native::Source::_outline( ${^TAINT} ? ${$text} =~ /(.*)/s : ${$text},
        $release, !!$self->{collect_pod} );
    return if !defined $bytes_read;

    # Leave $. and $@ as the line loop would.
    $. += $lines_read;    ## no critic (RequireLocalizedPunctuationVars)
    for my $version ( values %{$versions} ) {
        ( $version, $@ ) = ( version->new($version), q{} ) if length $version;    ## no critic (RequireLocalizedPunctuationVars)
    }
    @{$self}{qw(packages versions pod_headings pod)} =
      ( $packages, $versions, $headings, @pod ? _sections( $self, $text, $encoding, @pod ) : {} );
    return $bytes_read;
}

sub _sections {
    my ( $self, $text, $encoding, @spans ) = @_;
    my %sections;
    while ( my ( $heading, $offset, $length ) = splice @spans, 0, 3 ) {
        $sections{$heading} = substr ${$text}, $offset, $length;
        $sections{$heading} .= "\n" if substr( $sections{$heading}, -1 ) ne "\n";
    }
    return \%sections if !$encoding || !$self->{decode_pod};
    require Encode;
    return { map { $_ => Encode::decode( $encoding, $sections{$_} ) } keys %sections };
}

sub is_active { return defined $release }

if ( is_active() ) {
    Version::Native::_define( 'Module::Metadata::_init',     \&_init );
    Version::Native::_define( 'Module::Metadata::_parse_fh', \&_parse_fh );
}

1;

__END__

=head1 NAME

Version::Native::Metadata - a native line loop for Module::Metadata

=head1 SYNOPSIS

    use Version::Native::Backend qw(version Module::Metadata);

    my $version = Module::Metadata->new_from_file($path)->version;

=head1 DESCRIPTION

L<Version::Native::Backend> loads this module; do not load it yourself. It loads
the installed L<Module::Metadata> and, if that is release 1.000037 or 1.000038,
replaces the routines in which it opens and reads a file. Any other release is
left as it is.

The results, warnings and errors stay the module's own. Its own loop still reads
a file whose version is computed or needs repair, one with a byte-order mark, and
a handle that is tied, is a pipe or has a layer. So Module::Metadata still runs
code from the files that it reads. L<Version::Native::Source> never does.

=head1 FUNCTIONS

=head2 is_active

Tells whether the loop was replaced. Programs should ask
L<Version::Native::Backend/taken_over>.

=cut
