package Version::Native::Metadata::Reader;

use 5.026;
use warnings;

require Version::Native;

our $VERSION = '0.001000';

## no critic (ProtectPrivateSubs, ProtectPrivateVars, ProhibitPunctuationVars)

# The release that is taken over, without its point, such as 1000040.
my $release;

my %IS_OPTION = map { $_ => 1 } qw(collect_pod decode_pod inc);

my $BLOCK   = 1 << 16;
my $LARGEST = 1 << 26;    # PLVER_MAX_FILE

# The routines that are replaced, and the helpers that a subclass or a patch could change them through.
my ( $construct, $line_loop, $find_mark, $recognise, $evaluate, $upgrade );

# Whether a handle gives a file's own bytes.
sub _is_plain {
    my ($handle) = @_;
    return if ( ref $handle ne 'GLOB' && ref $handle ne 'IO::File' ) || tied *{$handle};
    my $layers = join q{ }, PerlIO::get_layers($handle);
    return $layers eq 'unix perlio' || $layers eq 'scalar';
}

# Whether a handle can go back to where it is, and lose nothing. A seek drops a byte that was
# pushed back, and such a byte can only be in a handle that has something in its buffer.
sub _can_return {
    my ($handle) = @_;
    return ( fileno($handle) // -1 ) < 0
      ? seek( $handle, 0, 1 )
      : ( sysseek( $handle, 0, 1 ) // return ) == tell $handle;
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

    # Every byte-order mark starts with a byte this high. In looking for one, the original
    # loses the only byte of a file that has no more.
    goto &{$construct} if !$text || length ${$text} < 2 || ord ${$text} >= 0xef;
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
    goto &{$line_loop} if !( _is_ordinary( ref $self ) && _is_plain($handle) && _can_return($handle) );
    my ( $text, $start ) = _rest_of($handle);
    my $bytes_read = $text && _fill( $self, $text );

    # Leave the handle where the line loop would, or where it has to begin.
    seek $handle, $start + ( $bytes_read // 0 ), 0 if !defined $bytes_read || $bytes_read < length ${$text};
    goto &{$line_loop} if !defined $bytes_read;
    return $self->{pod_headings};
}

# The rest of what a handle has, or undef, and where that starts. From here on, $. is this handle's.
# Only a read of nothing is the end: a network file system may give less than is asked for.
sub _rest_of {
    my ($handle) = @_;
    no warnings 'io';    ## no critic (ProhibitNoWarnings)
    my ( $start, $text, $count ) = ( tell($handle), q{}, 1 );

    # Asking only for the rest of the block keeps the last, empty read from growing the buffer.
    $count = read( $handle, $text, $BLOCK - length($text) % $BLOCK, length $text ) // -1
      while $count > 0 && length $text <= $LARGEST;
    return ( $count < 0 ? undef : \$text, $start );
}

# Gives the object what the line loop would find in the text, and returns how many bytes that takes.
# If the text needs perl, it changes nothing and returns undef.
sub _fill {
    my ( $self, $text ) = @_;

    # The original untaints all that it keeps, apart from the POD's text.
    my ( $bytes_read, $lines_read, $packages, $versions, $headings, $encoding, @pod ) =
      Version::Native::Source::_outline( ${^TAINT} ? ${$text} =~ /(.*)/s : ${$text}, $release, !!$self->{collect_pod} );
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

sub take_over {
    ($release) = @_;
    ( $construct, $line_loop, $find_mark, $recognise, $evaluate, $upgrade ) = map { \&{"Module::Metadata::$_"} }
      qw(_init _parse_fh _handle_bom _parse_version_expression _evaluate_version_line _dwim_version);
    Version::Native::_define( 'Module::Metadata::_init',     \&_init );
    Version::Native::_define( 'Module::Metadata::_parse_fh', \&_parse_fh );
    return 1;
}

1;

__END__

=head1 NAME

Version::Native::Metadata::Reader - the routines that read a file for Module::Metadata

=head1 DESCRIPTION

This is a private part of L<Version::Native::Metadata>; do not load it yourself. It
has the two routines that replace Module::Metadata's own. Each hands a call back to
the original unless it can give exactly the same result.

=head1 FUNCTIONS

=head2 take_over

    Version::Native::Metadata::Reader::take_over(1000040);

Replaces the routines of the loaded Module::Metadata, whose release is given without its point.

=cut
