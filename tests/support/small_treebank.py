"""Three made-up sentences, whose gold the Czech grammar meets, misses by a head, and by a label."""

TREEBANK = """\
# sent_id = right
1\tČerná\tčerný\t_\tAAFS1----1A----\t_\t2\tAtr\t_\t_
2\tkočka\tkočka\t_\tNNFS1-----A----\t_\t3\tSb\t_\t_
3\tspí\tspát\t_\tVB-S---3P-AA---\t_\t0\tPred\t_\t_

# sent_id = head
1\tŽlutá\tžlutý\t_\tAAFS1----1A----\t_\t3\tAtr\t_\t_
2\tžába\tžába\t_\tNNFS1-----A----\t_\t3\tSb\t_\t_
3\tskáče\tskákat\t_\tVB-S---3P-AA---\t_\t0\tPred\t_\t_

# sent_id = label
1\t<b>Pes\tpes\t_\tNNMS1-----A----\t_\t2\tAtr\t_\t_
2\tštěká\tštěkat\t_\tVB-S---3P-AA---\t_\t0\tPred\t_\t_

"""
# It breaks the first sentence and mends the second.
EDIT = "::: dependencies :::\nRULE mine\nTMPL: adjective noun verb MARK 0 DEP 2 PROB 20000\n"
