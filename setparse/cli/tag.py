"""setparse tag"""

from dataclasses import replace

import click

from setparse.cli import options
from setparse.cli.files import guarded_output, pattern_files
from setparse.errors import UsageError
from setparse.tagging.lookup import is_bare
from setparse.write.readings import WRITERS


@click.command("tag")
@options.files_argument
@options.grammar_options
@options.ranking_option
@options.from_option
@click.option(
    "--to",
    type=click.Choice(list(WRITERS)),
    default="vertical",
    show_default=True,
    help="The output.",
)
@click.option(
    "--all", "everything", is_flag=True, help="Keep every reading that the analysis gives."
)
@options.output_option
def tag_command(
    files: tuple[str, ...],
    grammar: options.GrammarChoice,
    ranking: str | None,
    input_format: str | None,
    to: str,
    everything: bool,
    output: str | None,
) -> None:
    """Give each word its lemma and tag.

    Here --tagset chooses the tags of the output.
    """
    parser = replace(grammar, tagset=None).load(ranking)
    convert = None if grammar.tagset is None else parser.tag_converter(grammar.tagset)
    piped = "-" in files and output in (None, "-")
    with guarded_output(output, [*files, *pattern_files(parser)]) as stream:
        for sentence in (s for file in files for s in parser.read(file, input_format)):
            tagging = parser.find_tagging(sentence, all=everything)
            # The mark is a part of the analyser's own tags, and would spoil another tagset's.
            tagged = tagging.chosen if convert else parser.mark_guesses(tagging)
            if tagged.tokens and all(map(is_bare, tagged.tokens)) and not parser.can_tag:
                raise UsageError(
                    f"{parser.language.name} has no tagger; choose another language with --lang, "
                    "or make one with setparse train on a tagged corpus"
                )
            stream.write(WRITERS[to](convert(tagged) if convert else tagged))
            if piped:
                stream.flush()
