package org.ohmbeam.model.edit.internal;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.eclipse.emf.common.command.Command;
import org.eclipse.emf.common.command.CompoundCommand;
import org.eclipse.emf.edit.command.SetCommand;
import org.ohmbeam.core.InputException;
import org.ohmbeam.model.internal.Geometry;
import org.ohmbeam.model.internal.Links;
import org.ohmbeam.model.internal.StudyRoles;
import org.ohmbeam.model.study.AnalysisStep;
import org.ohmbeam.model.study.CubeBody;
import org.ohmbeam.model.study.EarthLayer;
import org.ohmbeam.model.study.Named;
import org.ohmbeam.model.study.Setting;
import org.ohmbeam.model.study.StudyPackage;

/** Gives one object a new name, in such a way that the study means the same as before. */
record Renaming(StudyDomain domain, Named object, String name) {

  /** Why the object cannot have the name; empty if it can. */
  Optional<String> objection() {
    if (name.isBlank()) {
      return Optional.of("this must be given");
    }
    if (name.equals(object.getName())) {
      return Optional.empty();
    }
    return domain
        .names()
        .rival(object, name)
        .map(
            rival ->
                name.equals(rival.getName())
                    ? "there is already a " + Geometry.label(rival)
                    : "its stations could not be told from those of " + Geometry.label(rival))
        .or(this::otherCube);
  }

  /**
   * The command that sets the name and all references. Throws {@link InputException} on an
   * objection.
   */
  Command command() {
    objection()
        .ifPresent(
            why -> {
              throw new InputException(
                  "%s cannot be renamed to '%s': %s".formatted(Geometry.label(object), name, why));
            });
    Names names = domain.names();
    List<Named> renamed = names.withTwins(object);
    var command = new CompoundCommand("Rename");
    for (Names.Mention mention : names.mentions()) {
      if (renamed.contains(mention.targets().get(0))) {
        String old = (String) mention.holder().eGet(mention.attribute());
        command.append(new SetCommand(domain, mention.holder(), mention.attribute(), follow(old)));
      }
    }
    names.study().getAnalyses().forEach(step -> appendSettings(command, step, renamed));
    if (object instanceof EarthLayer layer
        && StudyRoles.ifNamed(layer, name) != StudyRoles.of(layer)) {
      command.append(
          new SetCommand(
              domain,
              layer,
              StudyPackage.eINSTANCE.getEarthLayer_Role(),
              StudyRoles.of(layer).toString()));
    }
    renamed.forEach(
        twin ->
            command.append(
                new SetCommand(domain, twin, StudyPackage.eINSTANCE.getNamed_Name(), name)));
    return command;
  }

  private void appendSettings(CompoundCommand command, AnalysisStep step, List<Named> renamed) {
    Names names = domain.names();
    Map<String, String> before = Names.settings(step);
    Map<String, String> after =
        names
            .references()
            .renamed(
                String.valueOf(step.getMethod()),
                before,
                reference ->
                    names.targets(step, reference).stream().limit(1).anyMatch(renamed::contains)
                        ? follow(reference.name())
                        : reference.name());
    for (Setting setting : step.getSettings()) {
      String value = after.get(setting.getName());
      if (value != null && !value.equals(before.get(setting.getName()))) {
        command.append(
            new SetCommand(domain, setting, StudyPackage.eINSTANCE.getSetting_Value(), value));
      }
    }
  }

  /** A reference under the new name. It keeps what follows the name, such as a station's number. */
  private String follow(String reference) {
    return Names.stem(object, name)
        + reference.substring(Names.stem(object, object.getName()).length());
  }

  /**
   * A body chooses among the cubes of a model file by its own name, so it may have to keep that
   * name.
   */
  private Optional<String> otherCube() {
    if (!(object instanceof CubeBody body) || body.getFile() == null) {
      return Optional.empty();
    }
    return domain
        .content(body)
        .filter(whole -> Links.partOf(whole, name) != Links.partOf(whole, body.getName()))
        .map(whole -> "its name chooses which of the cubes in '" + body.getFile() + "' it is");
  }
}
