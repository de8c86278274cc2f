package Version::Native::Metadata;

use 5.026;
use warnings;

use Module::Metadata ();
use Version::Native  ();

our $VERSION = '0.001000';

## no critic (ProtectPrivateSubs, ProtectPrivateVars, ProhibitPunctuationVars)

# The releases that t/upstream.t has compared, and whether each knows `class`.
my %HAS_CLASS = ( '1.000037' => 0, '1.000038' => 1 );
my $has_class = $HAS_CLASS{ $Module::Metadata::VERSION // q{} };

my $BLOCK   = 1 << 16;
my $LARGEST = 1 << 26;    # PLVER_MAX_FILE

# The line loop, and the helpers that a subclass or a patch could change it through.
my $line_loop = \&Module::Metadata::_parse_fh;
my $find_mark = \&Module::Metadata::_handle_bom;
my $recognise = \&Module::Metadata::_parse_version_expression;
my $evaluate  = \&Module::Metadata::_evaluate_version_line;
my $upgrade   = \&Module::Metadata::_dwim_version;

# Whether the original would get these same bytes from the handle, a line at a time, and read them
# with its own helpers. `can` is slow, and only a subclass needs it.
sub _is_ordinary {
    my ( $self, $handle ) = @_;
    my $layers = ( ref $handle eq 'GLOB' || ref $handle eq 'IO::File' ) && !tied *{$handle} && join q{ },
      PerlIO::get_layers($handle);
    return
         ( $layers eq 'unix perlio' || $layers eq 'scalar' )
      && ( $/ // q{} ) eq "\n"
      && \&Module::Metadata::_dwim_version == $upgrade
      && (
        ref $self eq 'Module::Metadata'
        ? \&Module::Metadata::_parse_version_expression == $recognise
        && \&Module::Metadata::_evaluate_version_line == $evaluate
        : $self->can('_parse_version_expression') == $recognise
        && $self->can('_evaluate_version_line') == $evaluate
      );
}

# The module has just opened this file, and would look for a byte-order mark. Its own way
# fills PerlIO's small buffer and throws that away; this reads the file once, for the loop too.
sub _handle_bom {
    my ( $self, $handle ) = @_;
    goto &{$find_mark}
      if ref $self ne 'Module::Metadata'
      || \&Module::Metadata::_parse_fh != \&_parse_fh
      || !_is_ordinary( $self, $handle )
      || !sysseek $handle, 0, 1;

    my ( $text, $count ) = ( q{}, $BLOCK );
    $count = sysread( $handle, $text, $BLOCK, length $text ) // -1 while $count == $BLOCK && length $text <= $LARGEST;

    # Every mark starts with a byte this high.
    if ( $count < 0 || ord $text >= 0xef || length $text > $LARGEST ) {
        sysseek $handle, 0, 0;
        goto &{$find_mark};
    }
    $self->{_text} = \$text;
    return;
}

# The rest of what a caller's handle has, and where that starts.
sub _rest_of {
    my ( $self, $handle ) = @_;
    return if !_is_ordinary( $self, $handle ) || !seek $handle, 0, 1;

    no warnings 'io';    ## no critic (ProhibitNoWarnings)
    my ( $start, $text, $count ) = ( tell($handle), q{}, $BLOCK );
    $count = read( $handle, $text, $BLOCK, length $text ) // -1 while $count == $BLOCK && length $text <= $LARGEST;
    return ( \$text, $start ) if $count >= 0;
    seek $handle, $start, 0;
    return;
}

sub _parse_fh {
    my ( $self, $handle ) = @_;
    my $ahead = delete $self->{_text};
    my ( $text, $start ) = $ahead ? ( $ahead, 0 ) : _rest_of( $self, $handle );
    goto &{$line_loop} if !$text;

    # The original untaints all that it keeps, apart from the POD's text.
    my ( $bytes_read, $lines_read, $packages, $versions, $headings, $encoding, @pod ) =
      Version::Native::Source::_outline( ${^TAINT} ? ${$text} =~ /(.*)/s : ${$text},
        $has_class, !!$self->{collect_pod} );
    if ( !defined $bytes_read ) {
        seek $handle, $start, 0;
        goto &{$line_loop};
    }

    # Leave the handle, $. and $@ as the line loop would.
    seek $handle, $start + $bytes_read, 0 if $bytes_read < length ${$text};
    $. += $lines_read;    ## no critic (RequireLocalizedPunctuationVars)
    for my $version ( values %{$versions} ) {
        ( $version, $@ ) = ( version->new($version), q{} ) if length $version;    ## no critic (RequireLocalizedPunctuationVars)
    }
    $self->{module} //= _named_for( $self->{filename}, $packages ) if $ahead;

    @{$self}{qw(packages versions pod_headings pod)} =
      ( $packages, $versions, $headings, @pod ? _sections( $self, $text, $encoding, @pod ) : {} );
    return $headings;
}

# The first package that the file is named for. If it is left to find that, the module
# compiles a pattern for each file, which takes a sixth of all its time here.
sub _named_for {
    my ( $path, $packages ) = @_;
    my $ending = q{::} . substr $path, 1 + rindex $path, q{/};
    substr( "::$_.pm", -length $ending ) eq $ending and return $_ for @{$packages};
    return;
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

sub is_active { return defined $has_class }

if ( is_active() ) {
    Version::Native::_define( 'Module::Metadata::_handle_bom', \&_handle_bom );
    Version::Native::_define( 'Module::Metadata::_parse_fh',   \&_parse_fh );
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
replaces the loop in which it reads a file, and its look for a byte-order mark. Any other release is left as it is.

The results, warnings and errors stay the module's own. Its own loop still reads
a file whose version is computed or needs repair, one with a byte-order mark, and
a handle that is tied, is a pipe or has a layer. So Module::Metadata still runs
code from the files that it reads. L<Version::Native::Source> never does.

=head1 FUNCTIONS

=head2 is_active

Tells whether the loop was replaced. Programs should ask
L<Version::Native::Backend/taken_over>.

=cut
